package io.github.chisum.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Version;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected values are from Gauss's tables and from the definition of the symbol. */
class ServiceTest {
  private final ByteArrayOutputStream requests = new ByteArrayOutputStream();

  private void send(int number, Object... parts) throws IOException {
    new Packet(number, '?', Stream.of(parts).map(ServiceTest::bytes).toList()).write(requests);
  }

  private static byte[] bytes(Object part) {
    if (part instanceof long[] numbers) {
      byte[] bytes = new byte[Long.BYTES * numbers.length];
      Packet.buffer(bytes).asLongBuffer().put(numbers);
      return bytes;
    }
    return part.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the packets that follow the greeting. */
  private List<Packet> replies() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Service(new ByteArrayInputStream(requests.toByteArray()), out).serve();
    InputStream in = new ByteArrayInputStream(out.toByteArray());
    Packet greeting = Packet.read(in);
    assertThat(greeting.number() + " " + greeting.text(0))
        .isEqualTo("0 \"" + Version.NUMBER + "\"");
    List<Packet> replies = new ArrayList<>();
    for (Packet packet = Packet.read(in); packet != null; packet = Packet.read(in)) {
      replies.add(packet);
    }
    return replies;
  }

  @Test
  void eachReplyHasTheNumberOfItsRequestAndAnErrorIsAReplyLikeAnyOther() throws IOException {
    send(7, "call", "class_number", "-23");
    send(8, "call", "class_number", "-12");
    send(9, "call", "dance");
    send(10, "number", "-1,000,003");
    send(11, "classno", "", "23\n-47");
    assertThat(replies())
        .extracting(
            reply -> reply.number() + "" + reply.kind() + reply.text(0).replaceFirst(",\".*", ""))
        .containsExactly(
            "7=3",
            "8![2",
            "9![2",
            "10=-1000003",
            "11#\"a positive number is read as |D|, so 23 is D = -23.\"",
            "11=[[\"d\"");
  }

  @Test
  void arraysGoAsTheyLieInMemory() throws IOException {
    send(
        1,
        "map",
        "kronecker",
        4,
        "one",
        "-3",
        "",
        "numbers",
        new long[] {0, 1, 2, Long.MAX_VALUE},
        "");
    send(2, "map", "abelian_group", 3, "lists", new long[] {2, 3, 2, 4}, new long[] {2, 2, 4});
    send(3, "map", "try_class_number", 2, "text", "-100000000000000000000\n-47", "");
    List<Packet> replies = replies();
    assertThat(replies.get(0).parts())
        .containsExactly(new byte[4], bytes(new long[] {0, 1, -1, 1}));
    assertThat(replies.get(1).parts())
        .containsExactly(new byte[3], bytes(new long[] {6, 4, 2}), bytes(new long[] {1, 1, 3}));
    assertThat(replies.get(2).parts()).containsExactly(new byte[] {1, 0}, bytes(new long[] {0, 5}));
  }
}
