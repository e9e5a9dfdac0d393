//! The codes of findings about map trees. Those of any format are in [`core_codes`](crate::core_codes).

mapwright_core::declare_codes! {
    /// there is no level 0.
    NO_ROOT = "fezmap::no-root";
    /// a connection that can be reached, or an edit, names an id that no level has.
    UNKNOWN_LEVEL = "fezmap::unknown-level";
    /// two levels have the same id.
    REPEATED_ID = "fezmap::repeated-id";
    /// a top-level key is not a 32-bit integer.
    BAD_ID = "fezmap::bad-id";
    /// a `NodeType` or a `Face` is none of its names or numbers.
    BAD_ENUM = "fezmap::bad-enum";
    /// an edit would remove or move the root, hang a level beneath itself, or use a name or an id that is taken.
    BAD_EDIT = "fezmap::bad-edit";

    /// a connection closes a loop, or is a second one to its level; the tree view ignores it.
    IGNORED_CONNECTION = "fezmap::ignored-connection";
    /// a connection's `Node` is null or absent.
    EMPTY_CONNECTION = "fezmap::empty-connection";
    /// no connections lead from level 0 to a level.
    UNREACHABLE_LEVEL = "fezmap::unreachable-level";
    /// a level has no `LevelName`.
    MISSING_NAME = "fezmap::missing-name";
    /// two levels have the same name, and so share their saved progress.
    REPEATED_NAME = "fezmap::repeated-name";
    /// a win condition's count is negative, and so always met.
    NEGATIVE_COUNT = "fezmap::negative-count";
    /// the file has a `$schema`, which FEZRepacker refuses.
    SCHEMA_KEY = "fezmap::schema-key";
}
