add_executable(augur-grammar commands/main.cpp)
target_link_libraries(augur-grammar PRIVATE augur::augur)
set_target_properties(augur-grammar PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

if(AUGUR_GRAMMAR_TOOL AND AUGUR_INSTALL)
    install(TARGETS augur-grammar)
endif()
