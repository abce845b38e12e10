package io.github.chisum.cli.screens;

import io.github.chisum.compare.Account;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.terminal.Text;
import java.io.PrintWriter;

/** What {@code verify --against} prints. */
public final class AccountScreen {
  private AccountScreen() {}

  public static void print(PrintWriter out, Account account) {
    for (Account.Part part : account.parts()) {
      Differences found = part.differences();
      found.findings().forEach(out::println);
      String outcome =
          found.different() == 0 ? "all equal." : Text.count(found.different()) + " different.";
      if (part instanceof Account.OfLayer layer) {
        out.println(
            account.name()
                + ": "
                + Text.count(found.compared(), "row")
                + " of "
                + layer.layer()
                + " compared in "
                + Text.some(layer.columns(), 12, ", ")
                + "; "
                + outcome);
      } else if (part instanceof Account.OfList list) {
        out.println(
            account.name()
                + ": "
                + Text.count(found.compared(), "value")
                + " compared, "
                + outcome);
        out.println(
            list.groups() == 0
                ? "No group was compared."
                : Text.count(list.groups(), "group") + " compared as well.");
      }
    }
    account
        .leftOut()
        .forEach(one -> out.println("Not compared, " + one.reason() + ": " + one.what() + "."));
    out.flush();
  }
}
