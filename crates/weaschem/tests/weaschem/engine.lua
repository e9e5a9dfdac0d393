-- Has the engine read the two files, and lists every node as it sees them.
local world = minetest.get_worldpath()
local lines = {}

local schematic = minetest.read_schematic(world .. "/ours.mts", {})
local size = schematic.size
lines[#lines + 1] = ("size %d %d %d"):format(size.x, size.y, size.z)
local area = VoxelArea:new({ MinEdge = vector.new(0, 0, 0), MaxEdge = vector.subtract(size, 1) })
for index, node in ipairs(schematic.data) do
	if node.prob > 0 then
		local at = area:position(index)
		lines[#lines + 1] = ("mts %d %d %d %s %d %d"):format(at.x, at.y, at.z, node.name, node.param2, node.prob)
	end
end

local file = assert(io.open(world .. "/ours.we", "rb"))
local body = assert(file:read("*a"):match("^5:(.*)$"))
file:close()
for _, node in ipairs(minetest.deserialize(body, true)) do
	lines[#lines + 1] = ("we %d %d %d %s %d"):format(node.x, node.y, node.z, node.name, node.param2 or 0)
end

minetest.safe_file_write(world .. "/seen.txt", table.concat(lines, "\n"))
minetest.after(0, minetest.request_shutdown)
