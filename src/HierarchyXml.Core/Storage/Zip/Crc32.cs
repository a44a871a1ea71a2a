using HierarchyXml.Text;

namespace HierarchyXml.Storage;

/// <summary>The checksum of zip files, which neither framework makes public.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    // Four tables in a row, each for a byte that one more byte follows, so that a step takes four bytes.
    private static readonly uint[] s_table = NewTable();

    public static uint Of(Slice bytes, uint earlier = 0)
    {
        var (table, data, at, crc) = (s_table, bytes.Buffer, bytes.Start, ~earlier);
        for (; at + 4 <= bytes.End; at += 4)
        {
            crc =
                table[768 + (byte)(crc ^ data[at])]
                ^ table[512 + (byte)((crc >> 8) ^ data[at + 1])]
                ^ table[256 + (byte)((crc >> 16) ^ data[at + 2])]
                ^ table[(crc >> 24) ^ data[at + 3]];
        }

        for (; at < bytes.End; at++)
            crc = table[(byte)(crc ^ data[at])] ^ (crc >> 8);
        return ~crc;
    }

    private static uint[] NewTable()
    {
        var table = new uint[1024];
        for (uint i = 0; i < table.Length; i++)
        {
            uint value = i < 256 ? i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
                value = (value >> 1) ^ ((value & 1) * Polynomial);
            table[i] = value;
        }

        return table;
    }
}
