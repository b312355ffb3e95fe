// Module hooks that give every importer of `ai`, our own build too, one of the versions in this folder.
const name = process.env.AI_PACKAGE ?? 'ai';

export function resolve(specifier, context, next) {
  if (!/^ai($|\/)/.test(specifier)) return next(specifier, context);
  return next(name + specifier.slice(2), {...context, parentURL: import.meta.url});
}
