package io.github.chisum.compare;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.single.Orders;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.layers.groups.Groups;
import io.github.chisum.lists.Entry;
import io.github.chisum.lists.ListFile;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.lists.TextFile;
import io.github.chisum.table.RowReader;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.BlockReader;
import io.github.chisum.table.compare.Differences;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares a table with a user's list of D and h, some entries at a time. */
final class ListComparison {
  private static final int CHUNK = 1 << 18;

  /** An entry, under the N of its field. */
  private record Item(long field, Entry entry) {}

  private final Table table;
  private final TextFile file;
  private final ListOptions options;
  private final boolean orders;
  private final List<Block> blocks;
  private final Set<Block> grouped;
  private final List<Item> chunk = new ArrayList<>();
  private final List<String> shown = new ArrayList<>();
  private long compared;
  private long groupsCompared;

  private long mismatches;
  private long unknown;
  private long outside;
  private long firstOutside = Long.MAX_VALUE;

  ListComparison(Table table, TextFile file, ListOptions options) throws IOException {
    this.table = table;
    this.file = file;
    this.options = options;
    orders = options.orders();
    blocks = table.inventory().finished();
    grouped = Set.copyOf(table.inventory(new GroupLayer()).finished());
  }

  Account run(Consumer<String> notes) throws IOException {
    ListFile.Omitted omitted = ListFile.read(file, options, notes, this::add);
    flush();
    if (compared + outside == 0) {
      throw new BadInputException(file.name() + " gives no h to compare.");
    }
    Account.Builder account = new Account.Builder(file.name());
    account.add(new Account.OfList(new Differences(compared, mismatches, shown), groupsCompared));
    account.leaveOut(
        Account.Reason.OUTSIDE, outside, "value", ", the first on line " + firstOutside);
    account.leaveOut(Account.Reason.NO_H, unknown, "value", "");
    account.leaveOut(Account.Reason.NO_SUCH_VALUES, "", omitted.columns());
    account.leaveOut(Account.Reason.HEADING, "line", omitted.headings());
    return account.build(table);
  }

  private void add(Entry entry) throws IOException {
    if (entry.h() == 0) {
      unknown++;
      return;
    }
    if (Large.passesLimitOfLongs(entry.n())) {
      skip(new Item(0, entry));
      return;
    }
    long n = entry.n().longValue();
    Item item = new Item(orders ? Order.field(-n).n() : n, entry);
    Family family = table.contents().family();
    if (!family.isAll()
        && !family.contains(item.field)
        && Discriminant.isFundamental(-item.field)) {
      skip(item);
      return;
    }
    chunk.add(item);
    if (chunk.size() == CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    chunk.sort(Comparator.comparingLong(Item::field));
    Deque<Item> left = new ArrayDeque<>(chunk);
    chunk.clear();
    for (Block block : blocks) {
      while (!left.isEmpty() && left.getFirst().field < block.range().from()) {
        skip(left.removeFirst());
      }
      if (isNextIn(left, block)) {
        compare(block, left);
      }
    }
    left.forEach(this::skip);
  }

  private static boolean isNextIn(Deque<Item> left, Block block) {
    return !left.isEmpty() && block.range().contains(left.getFirst().field);
  }

  private void skip(Item item) {
    outside++;
    firstOutside = Math.min(firstOutside, item.entry.line());
  }

  private void compare(Block block, Deque<Item> left) throws IOException {
    Rows rows = new Rows();
    try (RowReader reader = table.essentials(block);
        BlockReader stored =
            grouped.contains(block) ? table.reader(new GroupLayer(), block) : null) {
      Groups groups = stored == null ? null : new Groups();
      while (isNextIn(left, block) && reader.next(rows)) {
        if (stored != null && groups != null) {
          groups.load(stored.readFor(rows));
        }
        while (!left.isEmpty() && left.getFirst().field <= rows.n[rows.size - 1]) {
          compare(left.removeFirst(), rows, groups);
        }
      }
    }
    while (isNextIn(left, block)) {
      compare(left.removeFirst(), rows, null);
    }
  }

  private void compare(Item item, Rows rows, @Nullable Groups groups) {
    Entry entry = item.entry;
    long n = entry.n().longValue();
    List<Long> given = entry.group();
    compared++;
    int row = Arrays.binarySearch(rows.n, 0, rows.size, item.field);
    if (row < 0) {
      mismatch(
          entry,
          "h(-" + entry.n() + ") = " + entry.h(),
          "no row for " + (orders ? -item.field : entry.discriminant(file)));
      return;
    }
    long h =
        item.field == n
            ? rows.h[row]
            : Orders.of(-n, new Discriminant(-item.field)).classNumber(item.field, rows.h[row]);
    if (h != entry.h()) {
      mismatch(entry, "h(-" + entry.n() + ") = " + entry.h(), h);
    } else if (given != null) {
      groupsCompared++;
      // Where the table has no group, its h gives it.
      long[] group =
          groups != null && item.field == n ? groups.of(row) : SingleOrder.groupOf(-n, h);
      List<Long> ours = Arrays.stream(group).boxed().toList();
      if (!ours.equals(given)) {
        mismatch(entry, "the group " + given + " for -" + entry.n(), ours);
      }
    }
  }

  private void mismatch(Entry entry, String theirs, Object ours) {
    if (++mismatches <= Differences.MOST_SHOWN) {
      shown.add("Line " + entry.line() + " has " + theirs + ", and the table has " + ours + ".");
    }
  }
}
