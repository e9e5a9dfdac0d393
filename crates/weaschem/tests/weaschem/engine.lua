-- Lists every node of each file named in `files.txt` as the engine sees it, in `NAME.seen`.
local world = minetest.get_worldpath() .. "/"

local function show(value)
	if type(value) == "string" then
		return (value:gsub("[^%w:_ ]", function(c) return ("%%%02X"):format(c:byte()) end))
	elseif type(value) ~= "table" then
		return tostring(value)
	end
	local parts = {}
	for key, inner in pairs(value) do
		parts[#parts + 1] = show(key) .. "=" .. show(type(inner) == "userdata" and inner:to_string() or inner)
	end
	table.sort(parts)
	return "{" .. table.concat(parts, ",") .. "}"
end

local function list_mts(path)
	local schematic = minetest.read_schematic(path, {})
	local size = schematic.size
	local lines = { ("size %d %d %d"):format(size.x, size.y, size.z) }
	for _, layer in ipairs(schematic.yslice_prob) do
		lines[#lines + 1] = ("layer %d %d"):format(layer.ypos, layer.prob)
	end
	local area = VoxelArea:new({ MinEdge = vector.new(0, 0, 0), MaxEdge = vector.subtract(size, 1) })
	for index, node in ipairs(schematic.data) do
		if node.prob > 0 then
			local at = area:position(index)
			lines[#lines + 1] = ("%d %d %d %s %d %d %s"):format(
				at.x, at.y, at.z, show(node.name), node.param2, node.prob, show(node.force_place or false))
		end
	end
	return lines
end

local function list_lua(path)
	local globals = {}
	setfenv(assert(loadfile(path)), globals)()
	minetest.safe_file_write(path .. ".mts", minetest.serialize_schematic(globals.schematic, "mts", {}))
	return list_mts(path .. ".mts")
end

local function entries(text)
	local body = text:gsub("^%d+:", "")
	local all = {}
	if not body:find("{") then
		for x, y, z, name, param1, param2 in body:gmatch("(%S+) (%S+) (%S+) (%S+) (%d+) (%d+)") do
			all[#all + 1] = { x = x, y = y, z = z, name = name, param1 = param1, param2 = param2 }
		end
		return all
	end
	local tables = assert(minetest.deserialize(body, true))
	if not (tables[1] and tables[1][1]) then
		return tables
	end
	-- Version 1: an entry links to a position and to a node.
	for _, link in ipairs(tables[1]) do
		local pair = tables[link[1]]
		local at, node = tables[pair[1][1]], tables[pair[2][1]]
		all[#all + 1] = { x = at.x, y = at.y, z = at.z, name = node.name, param1 = node.param1, param2 = node.param2 }
	end
	return all
end

-- The metadata is shown as it is in the file, and as a node has it once it is given that.
local function list_we(path)
	local file = assert(io.open(path, "rb"))
	local text = file:read("*a")
	file:close()
	local by_position, lines = {}, {}
	local origin = vector.new(0, 0, 0)
	for _, node in ipairs(entries(text)) do
		local meta = "none"
		if node.meta then
			minetest.get_meta(origin):from_table(node.meta)
			meta = show(node.meta) .. " " .. show(minetest.get_meta(origin):to_table())
		end
		by_position[("%d %d %d"):format(node.x, node.y, node.z)] =
			("%s %d %d %s"):format(show(node.name), node.param2 or 0, node.param1 or 0, meta)
	end
	for position, rest in pairs(by_position) do
		lines[#lines + 1] = position .. " " .. rest
	end
	return lines
end

minetest.after(0, function()
	minetest.get_voxel_manip():read_from_map(vector.new(0, 0, 0), vector.new(0, 0, 0))
	for name in io.lines(world .. "files.txt") do
		local lines = ({ mts = list_mts, lua = list_lua, we = list_we })[name:match("%w+$")](world .. name)
		table.sort(lines)
		minetest.safe_file_write(world .. name .. ".seen", table.concat(lines, "\n"))
	end
	minetest.request_shutdown()
end)
