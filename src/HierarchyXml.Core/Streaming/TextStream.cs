using HierarchyXml.Reading;
using HierarchyXml.Storage;
using HierarchyXml.Text;

namespace HierarchyXml.Streaming;

/// <summary>Reads a stream of any encoding as UTF-8, never ending a read in the middle of a character.</summary>
internal sealed class TextStream
{
    /// <summary>The least room that a read needs.</summary>
    public const int LongestCharacter = 4;

    private readonly Stream _stream;
    private readonly Transcoder? _transcoder;
    private readonly byte[] _block = new byte[EncodingSniffer.Reach];
    private readonly byte[] _carry = new byte[LongestCharacter];
    private int _carried;
    private Slice _ready;
    private bool _drained;

    public TextStream(Stream stream, HxReadOptions? options, string? path)
    {
        _stream = stream;
        _ready = new Slice(_block, 0, InputFile.Fill(stream, _block, 0, _block.Length));
        Encoding = EncodingSniffer.Sniff(_ready, options?.Encoding, path);
        if (Encoding.IsUtf8)
            return;
        _transcoder = new Transcoder(Encoding, options?.Mode == HxReadMode.Lenient);
        _ready = _transcoder.Convert(_ready, isLast: false);
    }

    public TextEncoding Encoding { get; }

    public bool HasEnded { get; private set; }

    public int Read(byte[] target, int offset, int room)
    {
        Buffer.BlockCopy(_carry, 0, target, offset, _carried);
        int end = offset + _carried;
        while (end < offset + room && !HasEnded)
        {
            int count = ReadSome(target, end, offset + room - end);
            HasEnded = count == 0;
            end += count;
        }

        int whole = HasEnded ? end : Utf8Text.EndOfWholeCharacters(target, offset, end);
        _carried = end - whole;
        Buffer.BlockCopy(target, whole, _carry, 0, _carried);
        return whole - offset;
    }

    private int ReadSome(byte[] target, int offset, int room)
    {
        while (_ready.IsEmpty)
        {
            if (_transcoder is null)
                return _stream.Read(target, offset, room);
            if (_drained)
                return 0;
            int stored = _stream.Read(_block, 0, _block.Length);
            _drained = stored == 0;
            _ready = _transcoder.Convert(new Slice(_block, 0, stored), _drained);
        }

        int count = Math.Min(room, _ready.Length);
        _ready.Take(count).CopyTo(target, offset);
        _ready = _ready.From(count);
        return count;
    }
}
