// In place of Chevrotain's `augmentTokenTypes`, which goes over all token types again for each lexer mode and parser.
// `createToken` calls it for each new one, whose categories exist by then. That is all the work there is.
let lastIndex = 0;

function join(category, index) {
  category.categoryMatchesMap[index] = category.isParent = true;
  category.categoryMatches.push(index);
  for (const parent of category.CATEGORIES) join(parent, index);
}

export function augmentTokenTypes(tokenTypes) {
  for (const type of tokenTypes) {
    if (type.tokenTypeIdx !== undefined) continue;
    type.tokenTypeIdx = ++lastIndex;
    type.CATEGORIES = [].concat(type.CATEGORIES ?? []);
    Object.assign(type, { categoryMatches: [], categoryMatchesMap: {}, isParent: false });
    for (const category of type.CATEGORIES) join(category, lastIndex);
  }
}
