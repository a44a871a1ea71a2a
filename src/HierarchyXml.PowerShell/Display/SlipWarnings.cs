namespace HierarchyXml.Commands;

/// <summary>Writes a warning for each slip, once for its cause.</summary>
internal sealed class SlipWarnings(HxCommand cmdlet)
{
    private HashSet<(string?, string)>? _ofStreams;

    public void Write(Slip slip)
    {
        if (slip.IsLoose ? (_ofStreams ??= []).Add((slip.Origin, slip.Cause)) : slip.Claim())
            cmdlet.WriteWarning(slip.Message);
    }

    public void Watch(Action edit) => Slip.Listen(edit).ForEach(Write);
}
