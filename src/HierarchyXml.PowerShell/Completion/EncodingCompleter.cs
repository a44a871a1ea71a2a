using System.Management.Automation.Language;

namespace HierarchyXml.Commands.Completion;

internal sealed class EncodingCompleter : IArgumentCompleter
{
    private const string Names =
        "utf8 utf8BOM utf8NoBOM utf-16 utf-16BE utf-32 utf-32BE unicode bigendianunicode ascii ansi oem "
        + "windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 "
        + "iso-8859-1 iso-8859-2 iso-8859-5 iso-8859-7 iso-8859-9 iso-8859-15 "
        + "shift_jis euc-jp iso-2022-jp gbk gb18030 big5 euc-kr koi8-r";

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) => Suggestions.For(Names.Split(' '), wordToComplete);
}
