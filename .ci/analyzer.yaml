# The settings of `.ci/run --analyze`. The checks are those that clang's static analyzer runs by
# default on Linux. The others are about Apple's and other libraries, or about matters of taste.
Checks: >
  -*, clang-analyzer-core.*, clang-analyzer-cplusplus.*, clang-analyzer-deadcode.*,
  clang-analyzer-unix.*, clang-analyzer-apiModeling.*
WarningsAsErrors: '*'
HeaderFilterRegex: '/(emu|algol|tools|tests)/'
# The analyzer gives up on a function after so many steps. Its own limit of 225000 makes the run
# several times as long, because it then tries ever more paths through the standard library.
ExtraArgs: [-Xclang, -analyzer-config, -Xclang, max-nodes=20000]
