#include "subject.hpp"

#include "outline/grammar.hpp"

constinit const testing::subject testing::layout_subject = properties<outline::plan>::named("outline");
