using System.ComponentModel;
using System.Diagnostics;

namespace HierarchyXml.Tests;

public sealed class XmllintTests : IDisposable
{
    private const string Dtd = """
        <!ENTITY % parts PUBLIC "-//T//ELEMENTS Parts//EN" "urn:parts"> %parts;
        <!ELEMENT r (a+, b?)>
        <!ATTLIST r xml:lang NMTOKEN #IMPLIED xml:space (default|preserve) #IMPLIED>
        """;

    private readonly Scratch _scratch = new();
    private readonly string _catalog;

    public XmllintTests()
    {
        _scratch.Write("r.dtd", Dtd);
        _scratch.Write(
            "parts.mod",
            "<!ELEMENT a (#PCDATA)><!ELEMENT b EMPTY><!ENTITY e 'x'><!ATTLIST a id ID #IMPLIED to IDREF #IMPLIED on (y|n) 'y'>"
        );
        _scratch.Write("other.dtd", "<!ELEMENT r EMPTY>");
        _catalog = WriteCatalog(
            "catalog.xml",
            "<public publicId='-//T//DTD R//EN' uri='r.dtd'/><public publicId='-//T//ELEMENTS Parts//EN' uri='parts.mod'/>"
        );
    }

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData("<!DOCTYPE r PUBLIC '-//T//DTD R//EN' 'urn:r'>")]
    [InlineData("<!DOCTYPE r SYSTEM 'r.dtd' [<!ATTLIST b k CDATA #REQUIRED>]>")]
    public void Generated_documents_get_the_same_verdict_from_a_DTD(string doctype) =>
        AssertSameVerdicts(new Validation([], [_catalog], _scratch.Folder), doctype, "--valid");

    [SkippableFact]
    public void Generated_documents_get_the_same_verdict_from_a_schema_that_imports_the_xml_namespace()
    {
        string schema = _scratch.Write(
            "s.xsd",
            """
            <schema xmlns='http://www.w3.org/2001/XMLSchema'>
              <import namespace='http://www.w3.org/XML/1998/namespace' schemaLocation='urn:xml'/>
              <element name='r'><complexType>
                <sequence><element name='a' maxOccurs='2'/><element name='b' minOccurs='0'/></sequence>
                <attributeGroup ref='xml:specialAttrs'/>
              </complexType></element>
            </schema>
            """
        );

        // xmllint has no such schema of its own, and is given ours by a catalog that we are not.
        _scratch.Write("xml.xsd", XmlNamespaceSchema.Text);
        WriteCatalog("catalog.xml", "<system systemId='urn:xml' uri='xml.xsd'/>");
        AssertSameVerdicts(new Validation([schema], [], null), "", "--schema", schema);
    }

    [SkippableTheory]
    [InlineData(true, "<public publicId='-//T//X' uri='other.dtd'/>")]
    [InlineData(true, "<public publicId='-//T//X' uri='r.dtd'/><system systemId='urn:x/other.dtd' uri='other.dtd'/>")]
    [InlineData(false, "<public publicId='-//T//X' uri='other.dtd'/><system systemId='urn:x/other.dtd' uri='parts.mod'/>")]
    [InlineData(
        true,
        "<rewriteSystem systemIdStartString='urn:' rewritePrefix='no/'/><rewriteSystem systemIdStartString='urn:x/' rewritePrefix='./'/>"
    )]
    [InlineData(true, "<rewriteURI uriStartString='urn:x/' rewritePrefix='./'/>")]
    [InlineData(true, "<uri name='urn:x/other.dtd' uri='other.dtd'/>")]
    [InlineData(true, "<group xml:base='one/two/'><public publicId=' -//T//X ' uri='../../other.dtd'/></group>")]
    [InlineData(false, "<group xml:base='one/'><public publicId='-//T//X' uri='other.dtd'/></group>")]
    [InlineData(true, "<nextCatalog catalog='absent.xml'/><nextCatalog catalog='next.xml'/>")]
    [InlineData(true, "<delegatePublic publicIdStartString='-//T' catalog='next.xml'/>")]
    [InlineData(false, "<delegateSystem systemIdStartString='urn:x' catalog='next.xml'/>")]
    [InlineData(false, "")]
    public void A_catalog_leads_to_the_same_DTD(bool isValid, string entries)
    {
        WriteCatalog("next.xml", "<public publicId='-//T//X' uri='other.dtd'/>");
        WriteCatalog("catalog.xml", entries);
        string path = _scratch.Write("in.xml", "<!DOCTYPE r PUBLIC '-//T//X' 'urn:x/other.dtd'><r/>");
        Assert.Equal(isValid, IsValid(new Validation([], [_catalog], _scratch.Folder), path));
        Assert.Equal(isValid, Accepts("--valid", path));
    }

    private static bool IsValid(Validation validation, string path) =>
        validation.Run(HxDocument.Load(path), HxReadMode.Default).Count == 0;

    private void AssertSameVerdicts(Validation validation, string doctype, params string[] options)
    {
        var random = new Random(1);
        var verdicts = new HashSet<bool>();
        for (int i = 0; i < 60 * Seeded.Factor; i++)
        {
            string children = string.Concat(
                Enumerable
                    .Range(0, random.Next(4))
                    .Select(_ =>
                        Pick(
                            "<a/>",
                            "<a>t</a>",
                            "\n<a id='i'/>",
                            "<a to='i'/>",
                            "<a on='n'/>",
                            "<a on='x'/>",
                            "<b/>",
                            "<b k=''/>",
                            "<b> </b>",
                            "t",
                            "<!-- c -->"
                        )
                    )
            );
            string xml =
                $"{doctype}<r{Pick("", "", " xml:lang='en'", " xml:lang=''", " xml:lang='a b'", " xml:space='preserve'")}>{Pick("<a/>", "<a/>", "")}{children}</r>";
            string path = _scratch.Write("in.xml", xml);
            bool expected = Accepts([.. options, path]);
            Assert.True(expected == IsValid(validation, path), $"xmllint says {expected} of {xml}");
            verdicts.Add(expected);
        }

        Assert.Equal(2, verdicts.Count);

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }

    private string WriteCatalog(string name, string entries) =>
        _scratch.Write(name, $"<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>");

    private bool Accepts(params string[] arguments)
    {
        var start = new ProcessStartInfo("xmllint", ["--nonet", "--noout", .. arguments]) { RedirectStandardError = true };
        start.Environment["XML_CATALOG_FILES"] = new Uri(_catalog).AbsoluteUri;
        try
        {
            using var process = Process.Start(start);
            process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            throw new SkipException("xmllint is not installed.");
        }
    }
}
