-- A database as the mapper leaves it, made without the library.
PRAGMA journal_mode = WAL;
CREATE TABLE maps (id TEXT PRIMARY KEY, name TEXT NOT NULL, description TEXT NOT NULL DEFAULT '',
  spawn_room TEXT NOT NULL, schema_version TEXT NOT NULL, map_version TEXT NOT NULL,
  map_revision INTEGER NOT NULL DEFAULT 0, items_json TEXT NOT NULL DEFAULT '{}',
  created_at TEXT NOT NULL, updated_at TEXT NOT NULL);
CREATE TABLE rooms (map_id TEXT NOT NULL, id TEXT NOT NULL, name TEXT NOT NULL, description TEXT NOT NULL DEFAULT '',
  x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL,
  exits_json TEXT NOT NULL DEFAULT '{}', items_json TEXT NOT NULL DEFAULT '[]',
  llm_generation_json TEXT, description_validation_json TEXT,
  PRIMARY KEY (map_id, id), FOREIGN KEY (map_id) REFERENCES maps (id) ON DELETE CASCADE);
CREATE INDEX idx_rooms_map_id ON rooms (map_id);

INSERT INTO maps VALUES
  ('mill', 'Mill', 'By the weir.', 'yard', '0.1.0', '2', 9,
   '{"sack": {"id": "sack", "name": "Sack", "description": "Caf\u00e9 flour \ud83c\udf3e"}}',
   '2026-01-01T00:00:00+00:00', '2026-01-02T00:00:00+00:00'),
  ('barn', 'Barn', '', 'door', '0.1.0', '0', 0, '', '2026-01-01T00:00:00+00:00', '2026-01-01T00:00:00+00:00');
INSERT INTO rooms VALUES
  ('mill', 'yard', 'Yard', 'Cobbles.', 0, 0, 0, '{"up": "loft", "east": "barn:door"}', '["sack", "sack"]', NULL,
   '{"valid": false, "hard_failures": ["short"], "metrics": {"ratio": 1e-05}}'),
  ('mill', 'loft', 'Loft', '', 0, 0, 1, '{"down": "yard"}', '[]', NULL, NULL),
  ('barn', 'door', 'Door', '', -5, 0, 0, '', '', '', NULL);
