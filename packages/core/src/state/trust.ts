// Every write adds one tree to its slice's set of trusted ones, and a WeakSet made that a third of
// the cost of a dispatch. A private field is as invisible to JSON, cloning and comparison, and
// nearly free.

/** A base class whose constructor returns `target`, so a subclass adds its fields to that. */
class Adopted {
  constructor(target: object) {
    return target
  }
}

class Owned extends Adopted {
  readonly #owner: object

  constructor(target: object, owner: object) {
    super(target)
    this.#owner = owner
  }

  static ownerOf(target: object): object | undefined {
    return #owner in target ? target.#owner : undefined
  }
}

/** Behaves as a `WeakSet`. */
export interface TrustedSet {
  add(tree: object): void
  has(tree: object): boolean
}

export function createTrustedSet(): TrustedSet {
  // For a tree that cannot take the field, as when it has an owner already.
  const others = new WeakSet<object>()
  return {
    add(tree) {
      // Nearly every tree is new, and asking first costs a tenth of a dispatch.
      try {
        new Owned(tree, others)
      } catch {
        others.add(tree)
      }
    },
    has: (tree) => Owned.ownerOf(tree) === others || others.has(tree),
  }
}
