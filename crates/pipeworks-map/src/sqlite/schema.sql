CREATE TABLE IF NOT EXISTS maps (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    description TEXT NOT NULL DEFAULT '',
    spawn_room TEXT NOT NULL,
    schema_version TEXT NOT NULL,
    map_version TEXT NOT NULL,
    map_revision INTEGER NOT NULL DEFAULT 0,
    items_json TEXT NOT NULL DEFAULT '{}',
    created_at TEXT NOT NULL,
    updated_at TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS rooms (
    map_id TEXT NOT NULL REFERENCES maps (id) ON DELETE CASCADE,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    description TEXT NOT NULL DEFAULT '',
    x INTEGER NOT NULL,
    y INTEGER NOT NULL,
    z INTEGER NOT NULL,
    exits_json TEXT NOT NULL DEFAULT '{}',
    items_json TEXT NOT NULL DEFAULT '[]',
    llm_generation_json TEXT,
    description_validation_json TEXT,
    PRIMARY KEY (map_id, id)
);
CREATE INDEX IF NOT EXISTS idx_rooms_map_id ON rooms (map_id);
