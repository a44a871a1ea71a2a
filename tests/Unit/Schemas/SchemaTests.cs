namespace HierarchyXml.Tests;

public sealed class SchemaTests : IDisposable
{
    private const string Open = "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>";
    private const string Close = "</xs:schema>";

    private readonly Scratch _scratch = new();
    private readonly string _schema;

    public SchemaTests()
    {
        _scratch.Write(
            "my types#1.xsd",
            Open + "<xs:simpleType name='port'><xs:restriction base='xs:unsignedShort'/></xs:simpleType>" + Close
        );
        _schema = _scratch.Write(
            "main #1.xsd",
            Open
                + """
                <xs:include schemaLocation='my%20types%231.xsd'/>
                <xs:element name='r'>
                  <xs:complexType><xs:sequence><xs:element name='port' maxOccurs='unbounded' nillable='true'><xs:complexType><xs:simpleContent>
                    <xs:extension base='port'><xs:attribute name='id' type='xs:int' use='required'/></xs:extension>
                  </xs:simpleContent></xs:complexType></xs:element></xs:sequence></xs:complexType>
                  <xs:unique name='ids'><xs:selector xpath='port'/><xs:field xpath='@id'/></xs:unique>
                </xs:element>
                """
                + Close
        );
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_problem_has_its_line_and_column()
    {
        var problems = HxDocument
            .Parse("<r>\n <port id='1'>eighty</port>\n <port id='x'>1</port>\n <port id='1'>2</port>\n <other/>\n</r>")
            .Validate(_schema);
        Assert.Equal([(2, 2), (3, 8), (4, 2), (5, 2)], problems.Select(problem => (problem.Line, problem.Column)));
        Assert.All(problems, problem => Assert.Equal(HxErrorId.SchemaViolation, problem.ErrorId));
    }

    [Fact]
    public void An_edited_document_is_checked_as_it_would_be_saved()
    {
        var document = HxDocument.Parse(
            "<r xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>\n  <port id='1'>\n80</port>\n  <port id='2' i:nil='true'/>\n</r>"
        );
        Assert.Empty(document.Validate(_schema));
        document.Root.AddChild("port", 1);
        Assert.Equal(5, Assert.Single(document.Validate(_schema)).Line);
    }

    [Theory]
    [InlineData("<other/>")]
    [InlineData("<r xmlns='urn:unknown'/>")]
    public void A_root_that_no_schema_declares_does_not_pass(string xml) =>
        Assert.Single(HxDocument.Parse(xml).Validate(_schema));

    [Fact]
    public void An_include_that_is_not_a_local_file_is_named_and_not_opened()
    {
        string schema = _scratch.Write(
            "remote.xsd",
            Open + "<xs:include schemaLocation='urn:elsewhere'/><xs:element name='r' type='port'/>" + Close
        );
        Assert.Contains(
            "urn:elsewhere was not read",
            AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse("<r/>").Validate(schema)).Message
        );
    }

    [Fact]
    public void A_schema_that_is_absent_or_is_no_schema_is_an_error()
    {
        AssertFails(HxErrorId.PathNotFound, () => HxDocument.Parse("<r/>").Validate(_scratch["absent.xsd"]));
        AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse("<r/>").Validate(_scratch.Write("plain.xsd", "<r/>")));
    }
}
