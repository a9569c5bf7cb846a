// What the headers of the grammar tool can need beyond <augur/augur.hpp>.
#pragma once

#include <augur/augur.hpp>
#include <augur/ready/named_members.hpp>
#include <augur/ready/recursive_token.hpp>
