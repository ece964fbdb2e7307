# searoom_embed(OUT FILE...)
# Writes OUT, the definition of assets() in src/io/assets.hpp, from files of the project. It does so while configuring,
# since Ninja would hold back whole targets for a step of the build.
function(searoom_embed out)
  set(entries "")
  foreach(path IN LISTS ARGN)
    file(READ ${PROJECT_SOURCE_DIR}/${path} text)
    string(APPEND entries "    {\"${path}\", R\"searoom(${text})searoom\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
  endforeach()
  file(WRITE ${out}.new "#include \"io/assets.hpp\"

std::span<const searoom::Asset> searoom::assets() {
  static constexpr Asset all[] = {
${entries}  };
  return all;
}
")
  file(COPY_FILE ${out}.new ${out} ONLY_IF_DIFFERENT)
endfunction()
