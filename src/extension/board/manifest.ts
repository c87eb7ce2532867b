const BOARD_FILES = ['board.json', '*.board.json'];

export const manifest = {
  contributes: {
    jsonValidation: [{ fileMatch: BOARD_FILES, url: './syntaxes/board.schema.json' }],
    languages: [{ id: 'jsonc', filenamePatterns: BOARD_FILES }],
  },
};
