-- usage: lua damage.lua FOLDER COPIES FILE...
-- Writes seeded copies of each file, each with a few bytes removed, inserted or replaced at one place.
local folder, copies = arg[1], tonumber(arg[2])
local pieces = {"(", ")", "{", "}", "[", "]", "[[", "]]", "[=[", "--", "'", '"', "\\", "\n", ",", ";", ":", "::", ".",
                "..", "...", "=", "==", "~", "<", "#", "-", "0", "0x", "e", " end ", " do ", " local ", " return ",
                " function ", " not ", " x ", ""}
math.randomseed(1)

for index = 3, #arg do
    local input <close> = assert(io.open(arg[index], "rb"))
    local text = input:read("a")
    for copy = 1, copies do
        local at = math.random(#text + 1)
        local output <close> = assert(io.open(("%s/%d-%d.lua"):format(folder, index, copy), "wb"))
        output:write(text:sub(1, at - 1), pieces[math.random(#pieces)], text:sub(at + math.random(0, 3)))
    end
end
