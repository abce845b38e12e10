package io.github.chisum.store.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.junit.jupiter.api.Test;

class DeltaEncoderTest {
  @Property(seed = "14")
  void parquetsOwnDecoderReadsItBack(
      @ForAll @IntRange(min = 1, max = 700) int count,
      @ForAll @IntRange(max = 30) int bits,
      @ForAll int seed)
      throws IOException {
    long[] values =
        new Random(seed).longs(count, 0, 1L << bits).map(value -> value + 1000L * seed).toArray();
    DeltaEncoder.Encoded page = new DeltaEncoder().encode(values, count);
    assertThat(page.extremes)
        .containsExactly(
            LongStream.of(values).min().orElseThrow(), LongStream.of(values).max().orElseThrow());
    DeltaBinaryPackingValuesReader reader = new DeltaBinaryPackingValuesReader();
    reader.initFromPage(count, ByteBufferInputStream.wrap(ByteBuffer.wrap(page.bytes)));
    assertThat(LongStream.generate(reader::readLong).limit(count).toArray()).isEqualTo(values);
  }

  @Test
  void aGapTooWideIsLeftToAnotherEncoding() {
    assertThat(new DeltaEncoder().encode(new long[] {0, 1L << 30, 0}, 3)).isNull();
  }
}
