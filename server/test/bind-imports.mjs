const SOURCE = /\/(?:grammar|server)\/(?:src|bench|test)\/.*\.ts$/;

/**
 * Vitest turns each use of an imported name into a call of a getter, which V8 can't inline. This reads each name once,
 * into a constant. That means the same as long as no export is reassigned and no file imports itself by way of others.
 */
export const bindImports = {
  name: "bind-imports",
  transform(code, id) {
    if (!SOURCE.test(id)) return;
    for (const node of this.parse(code).body.reverse()) {
      const { type, declaration, source, specifiers, start, end } = node;
      if (type === "ExportNamedDeclaration" && ["let", "var"].includes(declaration?.kind))
        this.error("The tests read each import once, so an export must be a constant.", start);
      if (type !== "ImportDeclaration" || !source.value.startsWith(".")) continue;
      if (!specifiers.every(({ imported }) => imported)) continue;
      const names = specifiers.map(({ imported, local }) => `${imported.name}: ${local.name}`);
      const bound = `import * as $${start} from ${source.raw}; const { ${names.join(", ")} } = $${start};`;
      // Every line stays where it was, so the source map still holds.
      code = code.slice(0, start) + bound + code.slice(start, end).replace(/.+/g, "") + code.slice(end);
    }
    return { code, map: null };
  },
};
