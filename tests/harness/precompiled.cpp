// CMake precompiles the headers that most tests include for this file, and the tests reuse them.
