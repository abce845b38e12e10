package io.github.chisum.cli;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Rows that are made a page at a time. */
final class Pages {
  private Pages() {}

  /**
   * Returns the rows of all pages in order. Each page is made only when the one before has been
   * read, which {@code Stream.flatMap} does not promise.
   */
  static <P, T> Iterator<T> flatten(Iterator<P> pages, Function<P, List<T>> rowsOf) {
    return new Iterator<>() {
      private Iterator<T> page = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!page.hasNext() && pages.hasNext()) {
          page = rowsOf.apply(pages.next()).iterator();
        }
        return page.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return page.next();
      }
    };
  }
}
