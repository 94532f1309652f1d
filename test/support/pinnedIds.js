/** Users store ids, so these must never change. Each is a document, its flat text and the SHA-256 of that text. */
export const PINNED_IDS = [
  ['query {\n  a, b # c\n}', '{a b}', '868ac4149a25b2b532f6162b88bebf967ebcb0615e1d2b96f4e31ec2cede3333'],
  [
    'fragment b on T { x } query Q($v: [Int!] = [1, 2]) { ...b ...B @d(o: { k: $v }) } fragment B on T { ... on U { y } }',
    'query Q($v:[Int!]=[1 2]){...b ...B@d(o:{k:$v})}fragment B on T{...on U{y}}fragment b on T{x}',
    'be09e59bc0d3ea426e5b608b93f50db62b57a1f3e4597449fc0b55c1bd74dbff',
  ],
  [
    'mutation M { a(s: "\\u00e9\\/\\u007f\\u001f\\n", b: """\n    one\n      "two"\n  """) }',
    'mutation M{a(s:"é/\\u007F\\u001F\\n" b:"""\none\n  "two"\n""")}',
    '806e0f0107b89b21dd660376faab064fb82b1026eac6a8d541e8c475b32354f5',
  ],
];
