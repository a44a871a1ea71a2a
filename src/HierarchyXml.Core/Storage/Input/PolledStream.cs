using System.Runtime.InteropServices;
using HierarchyXml.Platform;

namespace HierarchyXml.Storage;

/// <summary>
/// Reads a pipe or a device on Linux without ever blocking for long, so that the read can be interrupted. A thread that was
/// left behind in a blocked read would take the next reader's data.
/// </summary>
internal sealed unsafe class PolledStream : ForwardStream
{
    private const int PollMilliseconds = 100;

    private int _descriptor;

    public PolledStream(string path)
    {
        _descriptor = Libc.Open(path, Libc.ReadWithoutWaiting);
        if (_descriptor < 0)
            throw Libc.Failure(Libc.LastError);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        // A read says "the end" of a pipe that has had no writer yet, where poll waits for one.
        var request = new PollRequest
        {
            Descriptor = _descriptor,
            Wanted = 1,
            Found = 0,
        };
        while (true)
        {
            Interruption.Check();
            int ready = poll(&request, 1, PollMilliseconds);
            if (ready > 0 && Libc.Read(_descriptor, buffer, offset, count) is >= 0 and var length)
                return length;
            if (ready != 0 && Libc.LastError != Libc.Interrupted && Libc.LastError != Libc.WouldBlock)
                throw Libc.Failure(Libc.LastError);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (_descriptor >= 0)
            _ = Libc.close(_descriptor);
        _descriptor = -1;
        base.Dispose(disposing);
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int poll(PollRequest* requests, nint count, int milliseconds);

    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
