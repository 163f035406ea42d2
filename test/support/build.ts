/** `[cell(0), cell(1), …]` */
export function vector(length, cell) {
  return Array.from({ length }, (_, index) => cell(index));
}

export function matrix(rows, columns, cell) {
  return vector(rows, (row) => vector(columns, (column) => cell(row, column)));
}
