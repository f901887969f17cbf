package equichain.io;

/**
 * Where values come from: a file, or a change such as {@code --set}.
 *
 * @param decimalMark how the source writes numbers that it gives as text
 */
record Source(String name, Numbers.DecimalMark decimalMark) {

  /** {@code file:line}, or the name alone where there are no lines. */
  String at(int line) {
    return line > 0 ? name + ":" + line : name;
  }
}
