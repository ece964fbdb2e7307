add_executable(searoom_bench EXCLUDE_FROM_ALL main.cpp)
searoom_target(searoom_bench)
target_link_libraries(searoom_bench PRIVATE searoom_io nlohmann_json::nlohmann_json)

add_library(searoom_long_voyage OBJECT EXCLUDE_FROM_ALL long_voyage.cpp)
searoom_target(searoom_long_voyage)
target_link_libraries(searoom_long_voyage PUBLIC searoom_io)

foreach(voyage passage coast ocean)
  add_executable(searoom_${voyage} EXCLUDE_FROM_ALL ${voyage}.cpp)
  searoom_target(searoom_${voyage})
  target_link_libraries(searoom_${voyage} PRIVATE searoom_long_voyage)
endforeach()
