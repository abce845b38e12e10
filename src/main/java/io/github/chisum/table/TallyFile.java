package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A block's coverage and tally as bytes. Gzip is there for its checksum as much as for size. */
final class TallyFile {
  private TallyFile() {}

  static byte[] write(Coverage coverage, Tally tally) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(plain);
    out.writeLong(coverage.block().range().from());
    out.writeLong(coverage.block().range().to());
    out.writeLong(coverage.fields());
    out.writeLong(coverage.fullChecks());
    out.writeLong(coverage.seriesChecks());
    out.writeUTF(coverage.sha256());
    tally.write(out);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip =
        new GZIPOutputStream(packed) {
          {
            def.setLevel(1);
          }
        }) {
      plain.writeTo(gzip);
    }
    return packed.toByteArray();
  }

  static Summary read(Block block, byte[] packed) throws IOException {
    byte[] plain;
    // Unpacked whole, so that the checksum is tested before any length is believed.
    try (GZIPInputStream gzip = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      plain = gzip.readAllBytes();
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
    Range range = block.range();
    if (in.readLong() != range.from() || in.readLong() != range.to()) {
      throw new IOException("The tally is of another block.");
    }
    Coverage coverage =
        new Coverage(block, in.readLong(), in.readLong(), in.readLong(), in.readUTF());
    return new Summary(coverage, Tally.read(in));
  }
}
