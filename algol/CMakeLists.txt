file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_algol STATIC ${sources})
target_link_libraries(rc4000_algol PUBLIC rc4000_emu)

file(GLOB_RECURSE runtime CONFIGURE_DEPENDS runtime/*.slang runtime/*.alg)
rc4000_embed(rc4000_algol rc4000::algol runtime_files ${runtime})
file(GLOB algol60_library CONFIGURE_DEPENDS translate/library/*.alg)
rc4000_embed(rc4000_algol rc4000::algol algol60_files ${algol60_library})
rc4000_embed(rc4000_algol rc4000::algol catalog_files ${RC4000_CATALOG})
