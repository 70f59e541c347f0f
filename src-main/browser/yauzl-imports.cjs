// yauzl imports fs, zlib, stream and util as it loads. Reading a directory takes nothing from them but this.
exports.inherits = (
  /** @type {{ prototype: object }} */ child,
  /** @type {{ prototype: object } | undefined} */ parent,
) => {
  if (parent) Object.setPrototypeOf(child.prototype, parent.prototype);
};
