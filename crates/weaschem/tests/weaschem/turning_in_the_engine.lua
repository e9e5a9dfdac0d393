-- Has a node of each type of param2. If there are schematics, it lists the world after placing each.
local world = minetest.get_worldpath() .. "/"

for kind in ("none facedir colorfacedir wallmounted colorwallmounted degrotate colordegrotate color leveled meshoptions"):gmatch("%w+") do
	minetest.register_node("probe:" .. kind, { paramtype2 = kind })
end
minetest.register_alias("old_facedir", "probe:facedir")

local function placed(file, rotation)
	local manip = minetest.get_voxel_manip(vector.new(0, 0, 0), vector.new(31, 15, 31))
	assert(minetest.place_schematic_on_vmanip(manip, vector.new(1, 1, 1), world .. file, rotation, nil, true))
	local param2, lines = manip:get_param2_data(), {}
	for index, id in ipairs(manip:get_data()) do
		if id ~= minetest.CONTENT_IGNORE then
			lines[#lines + 1] = ("%d %s %d"):format(index, minetest.get_name_from_content_id(id), param2[index])
		end
	end
	return table.concat(lines, "\n")
end

minetest.after(0, function()
	for _, degrees in ipairs(io.open(world .. "0.mts") and { "90", "180", "270" } or {}) do
		minetest.safe_file_write(world .. degrees .. ".theirs", placed("0.mts", degrees))
		minetest.safe_file_write(world .. degrees .. ".ours", placed(degrees .. ".mts", "0"))
	end
end)
