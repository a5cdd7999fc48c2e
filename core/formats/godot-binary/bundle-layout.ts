// A binary scene is a PackedScene, whose `_bundled` dictionary lists nodes and connections as
// numbers that point into tables of names, values and paths.
export const BUNDLE_PROPERTY = "_bundled";
export const NONE = -1;
/** For a type: the node comes from an instance. For a parent: the root has none. */
export const ABSENT = 0x7fff_ffff;
/** Marks a node given by path, a placeholder instance, or a property that holds a node. */
export const MARK = 1 << 30;
export const NAME_BITS = 18;
/** A connection with these flags alone says nothing of them in a text file. */
export const PERSISTENT = 2;
export const FIRST_VERSION_WITH_UNBINDS = 3;
