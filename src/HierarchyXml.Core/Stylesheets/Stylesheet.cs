using System.Collections;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;
using HierarchyXml.Dom;
using HierarchyXml.Errors;
using HierarchyXml.Platform;
using HierarchyXml.Reading;
using HierarchyXml.Schemas;
using HierarchyXml.Values;
using HierarchyXml.XPath;

namespace HierarchyXml.Stylesheets;

/// <summary>An XSLT 1.0 stylesheet and the values of its parameters, compiled once and run by System.Xml.</summary>
internal sealed class Stylesheet
{
    private readonly string _path;
    private readonly StylesheetFiles _files;
    private readonly XslCompiledTransform _transform = new();
    private readonly Dictionary<string, object> _variables = [];

    public Stylesheet(string path, IDictionary? variables, HxDocument? document = null)
    {
        (_path, _files) = (path, new StylesheetFiles(path, document));
        ParallelLoop.RunAbandonable(Compile, ParallelLoop.LargeStackBytes);
        foreach (var entry in Entry.ListOf(variables))
        {
            _variables[entry.Name] = ToArgument(entry.Name, entry.Value);
            if (!_files.Parameters.Contains(entry.Name))
            {
                Warnings.Add(
                    new Location(path).Describe(
                        $"-Variable '{entry.Name}' is not used, because no top-level xsl:param has exactly that name. "
                            + "Check its spelling and case."
                    )
                );
            }
        }
    }

    /// <summary>Gives the result as text. Its declaration names no encoding, as a string has none until it is stored.</summary>
    public string ToText(HxElement source)
    {
        string text = Run(source);
        return
            _transform.OutputSettings
                is { OutputMethod: XmlOutputMethod.Text or XmlOutputMethod.Html }
                    or { OmitXmlDeclaration: true }
            ? text
            : Regex.Replace(text, """^(<\?xml version="1\.0") encoding="utf-8"(?=[ ?])""", "$1");
    }

    /// <summary>Gives the result as a new document, which is saved in the encoding of xsl:output.</summary>
    public HxDocument ToDocument(HxElement source)
    {
        string text = Run(source);
        try
        {
            var document = HxDocument.Parse(text);
            if (TextEncoding.Of(_transform.OutputSettings!.Encoding) is { IsUtf8: false } encoding)
                document.DeclaredEncoding = encoding;
            return document;
        }
        catch (HxException error) when (error.ErrorId == HxErrorId.InvalidXml)
        {
            throw new HxException(
                HxErrorId.InvalidXml,
                $"The result is not an XML document. To get it as text, leave out -AsDocument. In the result: {error.Message}",
                new Location(_path)
            );
        }
    }

    private static object ToArgument(string name, object? value)
    {
        if (value is not HxDocument document)
        {
            return Bindings.ToValue(value ?? throw new HxException(
                HxErrorId.InvalidValue,
                $"The value for '{name}' is null. For an empty value, pass ''."
            ));
        }

        try
        {
            using var reader = SourceReader.Of(document.Top);
            return new XPathDocument(reader, XmlSpace.Preserve).CreateNavigator();
        }
        catch (Exception error) when (DomCopy.IsRefusal(error))
        {
            throw DomCopy.Refused(document.Top, error);
        }
    }

    private void Compile()
    {
        if (TryLoad() is not { } watched)
            return;
        _files.IsPlain = true;
        var error = TryLoad() ?? watched;
        var inner = error.InnerException;
        throw new HxException(
            (inner as HxException)?.ErrorId ?? HxErrorId.InvalidXml,
            "The stylesheet cannot be used. " + (inner is HxException or XmlException ? inner : error).Message,
            error.LineNumber > 0
                ? _files.Addresses.Locate(error.SourceUri, error.LineNumber, error.LinePosition)
                : new Location(_path)
        );
    }

    private XsltException? TryLoad()
    {
        try
        {
            using var reader = _files.Open();
            _transform.Load(reader, new XsltSettings(enableDocumentFunction: true, enableScript: false), _files);
            return null;
        }
        catch (XsltException error)
        {
            return error.InnerException is HxException { Line: > 0 } located ? throw located : error;
        }
    }

    private string Run(HxElement source)
    {
        using var result = new ResultText(_path);
        ParallelLoop.RunAbandonable(() => Transform(source, result), ParallelLoop.LargeStackBytes);
        return result.ToString();
    }

    private void Transform(HxElement source, TextWriter result)
    {
        var guard = new StackGuard(_files.Places);
        var arguments = new XsltArgumentList();
        arguments.AddExtensionObject(StackGuard.Namespace, guard);
        var messages = new List<string>();
        arguments.XsltMessageEncountered += (_, message) => messages.Add(message.Message);
        foreach (var variable in _variables)
            arguments.AddParam(variable.Key, "", variable.Value);

        // By default a carriage return in the data would become the platform's line end.
        var settings = _transform.OutputSettings!.Clone();
        (settings.NewLineHandling, settings.NewLineChars) = (NewLineHandling.Entitize, "\n");
        try
        {
            using var reader = SourceReader.Of(source);
            using var writer = XmlWriter.Create(result, settings);
            _transform.Transform(reader, arguments, writer, new DocumentFunction(_files, source.Owner.Path));
        }
        catch (Exception error)
            when (error is XsltException or XPathException or OutOfMemoryException || DomCopy.IsRefusal(error))
        {
            throw Explain(error, guard.LastPlace ?? new Location(_path), source.Owner.Origin);
        }
        finally
        {
            // Endless recursion repeats its messages endlessly too, so only the first few are shown.
            foreach (string message in guard.HasTripped ? messages.Take(Limits.Warnings) : messages)
                Warnings.Add(message);
        }
    }

    private static Exception Explain(Exception error, Location place, string? input) =>
        (error.InnerException as HxException ?? error.GetBaseException()) switch
        {
            HxException { Line: 0, ErrorId: not HxErrorId.LimitExceeded } unplaced =>
                new HxException(unplaced.ErrorId, unplaced.Message, place),
            (HxException or OperationCanceledException) and var ours => ours,
            OutOfMemoryException => new HxException(
                HxErrorId.LimitExceeded,
                "The stylesheet makes a value that is too large to hold.",
                place
            ),
            _ => new HxException(
                HxErrorId.InvalidValue,
                $"The stylesheet stopped{(input is null ? "" : " on " + input)}. {error.Message}",
                place
            ),
        };
}
