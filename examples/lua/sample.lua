#!/usr/bin/env lua
--[==[ A queue, with ]] inside its comment. ]==]
local Queue <const> = {}
Queue.__index = Queue

function Queue.new(...)
  return setmetatable({first = 1, last = select("#", ...), ...; }, Queue)
end

function Queue:pop()
  if self.first > self.last then return nil, 'empty\n' end
  local item = self[self.first]
  self[self.first], self.first = nil, self.first + 1
  return item
end

for i, word in ipairs{"a", [[b]], "\u{63}"} do
  print(i .. ":" .. word, -2 ^ 2, 0x1p4 // 3)
end
Queue.new(1, 2):pop()
