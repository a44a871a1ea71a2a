namespace HierarchyXml.Commands;

/// <summary>Turns Core's exceptions into error records, so that one bad input does not stop the next.</summary>
public abstract class HxCommand : PSCmdlet
{
    private volatile bool _isStopping;

    private protected HxCommand() { }

    internal void Report(HxException error, object? target = null) => WriteError(ToRecord(error, target));

    /// <summary>Ends long work that writes nothing, once Ctrl+C has been pressed.</summary>
    internal void ThrowIfStopping()
    {
        if (_isStopping)
            throw new PipelineStoppedException();
    }

    internal bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    protected sealed override void BeginProcessing()
    {
        try
        {
            Begin();
        }
        catch (HxException error)
        {
            ThrowTerminatingError(ToRecord(error, null));
        }
    }

    protected sealed override void ProcessRecord()
    {
        try
        {
            Process();
        }
        catch (HxException error)
        {
            Report(error);
        }
    }

    protected sealed override void EndProcessing()
    {
        try
        {
            End();
        }
        catch (HxException error)
        {
            Report(error);
        }
    }

    protected sealed override void StopProcessing() => _isStopping = true;

    private protected static void RefuseBoth(bool first, bool second, string names)
    {
        if (first && second)
            throw new HxException(HxErrorId.InvalidValue, names + " cannot be used together.");
    }

    /// <summary>Checks the parameters. An error here ends the command.</summary>
    private protected virtual void Begin() { }

    private protected abstract void Process();

    private protected virtual void End() { }

    private static ErrorRecord ToRecord(HxException error, object? target) =>
        new(error, error.ErrorId.ToString(), CategoryOf(error.ErrorId), error.Path ?? target);

    private static ErrorCategory CategoryOf(HxErrorId id) =>
        id switch
        {
            HxErrorId.InvalidName or HxErrorId.InvalidValue => ErrorCategory.InvalidArgument,
            HxErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
            HxErrorId.NoMatch or HxErrorId.PathNotFound => ErrorCategory.ObjectNotFound,
            HxErrorId.AmbiguousMatch => ErrorCategory.InvalidResult,
            HxErrorId.FileExists => ErrorCategory.ResourceExists,
            HxErrorId.ReadOnlyFile => ErrorCategory.PermissionDenied,
            HxErrorId.ReadFailed => ErrorCategory.ReadError,
            HxErrorId.FileChanged or HxErrorId.WriteFailed => ErrorCategory.WriteError,
            _ => ErrorCategory.InvalidData,
        };
}
