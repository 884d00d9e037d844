# The steps of the target `workbench`. The first two do only what is out of date.
set(web "${ROOT}/tools/web")
set(wasm "${BUILD}/wasm")

foreach(tool emcmake ninja node npm)
  find_program(${tool} ${tool})
  if(NOT ${tool})
    message(FATAL_ERROR "The workbench needs ${tool}. tools/workbench installs what is missing.")
  endif()
endforeach()

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${web}" COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# 1. The page's libraries.
set(installed "${web}/node_modules/.installed-lock")
file(SHA256 "${web}/package-lock.json" lock)
if(NOT EXISTS "${installed}-${lock}")
  run("${npm}" ci --ignore-scripts)
  file(TOUCH "${installed}-${lock}")
endif()

# 2. The engine. Debian's Emscripten has its JavaScript parser where only Debian's Node.js looks.
set(ENV{NODE_PATH} "/usr/share/nodejs:$ENV{NODE_PATH}")
foreach(variable CC CXX CFLAGS CXXFLAGS LDFLAGS)
  unset(ENV{${variable}})
endforeach()
if(NOT EXISTS "${wasm}/build.ninja")
  run("${emcmake}" "${CMAKE_COMMAND}" -S "${ROOT}" -B "${wasm}" -G Ninja --log-level=WARNING
      -DCMAKE_BUILD_TYPE=Web -DCMAKE_CXX_FLAGS_WEB=-O1
      -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
      "-DRC4000_FMT_INCLUDE=${FMT_INCLUDE}" "-DRC4000_JSON_INCLUDE=${JSON_INCLUDE}")
endif()
run("${ninja}" -C "${wasm}" engine)

# 3. The page.
run("${node}" bundle.js "${wasm}" "${BUILD}/workbench.html")
