using System.IO.Compression;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Storage;

/// <summary>An entry's content. The size that the archive claims for it is trusted for nothing, and only checked at the end.</summary>
internal sealed class EntryStream : ForwardStream
{
    private readonly Stream _content;
    private readonly (long Size, uint Checksum) _claimed;
    private long _size;
    private uint _checksum;

    public EntryStream(Stream archive, long packedSize, bool isDeflated, long size, uint checksum)
    {
        var packed = new Stretch(archive, packedSize);
        _content = isDeflated ? new DeflateStream(packed, CompressionMode.Decompress) : packed;
        _claimed = (size, checksum);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        Interruption.Check();
        int length;
        try
        {
            length = _content.Read(buffer, offset, count);
        }
        catch (InvalidDataException)
        {
            // .NET blames an unsupported compression method.
            throw ZipDirectory.Damage("the entry's data cannot be inflated");
        }

        _size += length;
        _checksum = Crc32.Of(new Slice(buffer, offset, offset + length), _checksum);
        return length > 0 || count == 0 || (_size, _checksum) == _claimed
            ? length
            : throw ZipDirectory.Damage("the entry does not have the size and checksum that are listed for it");
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _content.Dispose();
        base.Dispose(disposing);
    }

    private sealed class Stretch(Stream archive, long left) : ForwardStream
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            int length = archive.Read(buffer, offset, (int)Math.Min(count, left));
            left -= length;
            return length;
        }
    }
}
