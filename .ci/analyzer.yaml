# The settings of `.ci/run --analyze`. The checks are those that clang's static analyzer runs by
# default on Linux. The others are about Apple's and other libraries, or about matters of taste.
Checks: >
  -*, clang-analyzer-core.*, clang-analyzer-cplusplus.*, clang-analyzer-deadcode.*,
  clang-analyzer-unix.*, clang-analyzer-apiModeling.*
WarningsAsErrors: '*'
HeaderFilterRegex: '/(emu|algol|tools|tests)/'
# With its own defaults, clang 14 seldom reports anything at the end of a function like ours. These
# settings make it both quicker and more thorough:
# - It does not step into templates and the standard library, where it would use up its steps.
# - It leaves out the destructors of temporaries, which make it lose paths after nested braces.
# - It gives up on a function after 50000 steps, not 225000.
# To try other settings, put a null dereference at the end of each function in a few files, and
# count how many are found.
ExtraArgs:
  - -Xclang
  - -analyzer-config
  - -Xclang
  - c++-stdlib-inlining=false,c++-template-inlining=false,cfg-temporary-dtors=false,max-nodes=50000
