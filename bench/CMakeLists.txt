add_executable(haneda-bench main.c core_runner.c)
target_include_directories(haneda-bench SYSTEM PRIVATE ${LIBRETRO_INCLUDE})
target_compile_definitions(haneda-bench PRIVATE _GNU_SOURCE)
target_link_libraries(haneda-bench PRIVATE haneda_player ${CMAKE_DL_LIBS} m)

add_library(delivery_only MODULE delivery_core.c)
target_include_directories(delivery_only SYSTEM PRIVATE ${LIBRETRO_INCLUDE})
target_include_directories(delivery_only PRIVATE "${PROJECT_SOURCE_DIR}/include")
set_target_properties(delivery_only PROPERTIES PREFIX "" SUFFIX .so C_VISIBILITY_PRESET default)

add_executable(haneda-bench-library library.c)
target_link_libraries(haneda-bench-library PRIVATE haneda_player)
set_target_properties(haneda-bench haneda-bench-library PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

file(GLOB sources CONFIGURE_DEPENDS programs/*)
set(programs "${CMAKE_CURRENT_SOURCE_DIR}/programs")
add_custom_command(OUTPUT busy.sms busy.md busy_286.img dual.img DEPENDS ${sources} VERBATIM
  COMMAND ${PASMO} -I "${FIRMWARE_SOURCE_DIR}" "${programs}/busy_z80.asm" busy.sms
  COMMAND ${M68K_AS} -m68000 --register-prefix-optional "${programs}/busy_68000.s" -o busy.o
  COMMAND ${M68K_LD} -Ttext=0 -e0 --oformat=binary busy.o -o busy.md
  COMMAND ${NASM} "${programs}/busy_286.asm" -o busy_286.img
  COMMAND ${NASM} -DDUAL "${programs}/busy_286.asm" -o dual.img)
add_custom_target(bench_programs ALL DEPENDS busy.sms busy.md busy_286.img dual.img)
