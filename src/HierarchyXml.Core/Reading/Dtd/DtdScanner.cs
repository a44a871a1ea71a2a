using HierarchyXml.Text;

namespace HierarchyXml.Reading;

/// <summary>Checks a DOCTYPE, and records its entities and default attributes in the dialect.</summary>
internal sealed class DtdScanner(Dialect dialect, Diagnostics diagnostics, ReferenceChecker references)
{
    private readonly Dictionary<string, Entity> _parameters = [];
    private readonly Dictionary<string, Entity> _entities = [];
    private readonly Dictionary<string, AttributeList> _attributeLists = [];

    // Section 5.1: a parameter entity that was not read might override later declarations, so those are only checked.
    private bool _ignoring;

    // doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
    public void ScanDoctypeDecl(DtdCursor cursor)
    {
        dialect.Entities = _entities;
        cursor.Expect("<!DOCTYPE");
        cursor.ExpectSpace();
        cursor.ReadQualifiedName();
        dialect.HasUnreadDeclarations = cursor.SkipSpace() && DtdGrammar.ScanExternalId(cursor);
        cursor.SkipSpace();
        if (cursor.Accept("["))
        {
            ScanIntSubset(cursor, level: 0);
            cursor.Expect("]");
            cursor.SkipSpace();
        }

        cursor.Expect(">");
        dialect.AttributeLists = _attributeLists.Values.Any(list => list.ChangesValues) ? _attributeLists : null;

        // Facts about an entity that were gathered for a default value may be outdated by later declarations.
        foreach (var entity in _entities.Values)
            entity.Facts = null;
    }

    // intSubset ::= (markupdecl | PEReference | S)*
    private void ScanIntSubset(DtdCursor cursor, int level)
    {
        for (cursor.SkipSpace(); cursor.Peek() is not (-1 or ']'); cursor.SkipSpace())
        {
            if (cursor.Accept("%"))
                ScanPEReference(cursor, level);
            else if (cursor.Accept("<!--"))
                ScanComment(cursor);
            else if (cursor.Accept("<?"))
                ScanPI(cursor);
            else
                ScanMarkupDecl(cursor);
        }
    }

    // markupdecl ::= elementdecl | AttlistDecl | EntityDecl | NotationDecl
    private void ScanMarkupDecl(DtdCursor cursor)
    {
        Action<DtdCursor> scan =
            cursor.Accept("<!ELEMENT") ? DtdGrammar.ScanElementDecl
            : cursor.Accept("<!ATTLIST") ? ScanAttlistDecl
            : cursor.Accept("<!ENTITY") ? ScanEntityDecl
            : cursor.Accept("<!NOTATION") ? DtdGrammar.ScanNotationDecl
            : throw cursor.Expected("a declaration");
        cursor.ExpectSpace();
        scan(cursor);
        cursor.SkipSpace();
        cursor.Expect(">");
    }

    // PEReference ::= '%' Name ';'
    private void ScanPEReference(DtdCursor cursor, int level)
    {
        int position = cursor.Position;
        string name = cursor.ReadName().ToString();
        cursor.Expect(";");
        dialect.HasUnreadDeclarations = true;
        if (!_parameters.TryGetValue(name, out var entity) && dialect.IsStandalone)
            throw diagnostics.Error(position, $"The parameter entity '{name}' is not declared. Declare it before it is used.");
        if (entity?.Text is null)
        {
            _ignoring = !dialect.IsStandalone;
            return;
        }

        if (entity.IsOpen)
            throw diagnostics.Error(position, $"The parameter entity '{name}' refers to itself. Correct its declaration.");
        diagnostics.CheckEntityNesting(position, level + 1);
        diagnostics.CountExpansion(position, entity.Text.Length);
        var inner = new DtdCursor(Slice.Of(entity.Text), diagnostics, position);
        entity.IsOpen = true;
        ScanIntSubset(inner, level + 1);
        entity.IsOpen = false;
        if (!inner.AtEnd)
            throw inner.Expected("a declaration");
    }

    // Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->'
    private void ScanComment(DtdCursor cursor)
    {
        int position = cursor.Position;
        var text = cursor.ReadUntil("-->");
        if (text.Find("--") >= 0 || text.EndsWith("-"))
            diagnostics.Damage(position, Scanner.DashesInComment);
    }

    // PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
    private static void ScanPI(DtdCursor cursor)
    {
        if (cursor.ReadLocalName().Equals("xml", StringComparison.OrdinalIgnoreCase))
            throw cursor.Expected("a name other than 'xml'");
        if (cursor.Accept("?>"))
            return;
        cursor.ExpectSpace();
        cursor.ReadUntil("?>");
    }

    // AttlistDecl ::= '<!ATTLIST' S Name (S Name S AttType S DefaultDecl)* S? '>'
    private void ScanAttlistDecl(DtdCursor cursor)
    {
        string element = cursor.ReadQualifiedName();
        if (!_attributeLists.TryGetValue(element, out var list))
            _attributeLists.Add(element, list = new AttributeList());
        while (cursor.SkipSpace() && cursor.Peek() != '>')
        {
            string name = cursor.ReadQualifiedName();
            cursor.ExpectSpace();
            string type = DtdGrammar.ScanAttType(cursor);
            cursor.ExpectSpace();
            string? value = ScanDefaultDecl(cursor, isTokens: type != "CDATA");
            if (!_ignoring)
                list.Declare(name, type, value);
        }
    }

    // DefaultDecl ::= '#REQUIRED' | '#IMPLIED' | (('#FIXED' S)? AttValue)
    private string? ScanDefaultDecl(DtdCursor cursor, bool isTokens)
    {
        if (cursor.Accept("#REQUIRED") || cursor.Accept("#IMPLIED"))
            return null;
        if (cursor.Accept("#FIXED"))
            cursor.ExpectSpace();
        int position = cursor.Position;
        var value = cursor.ReadLiteral();

        // The default value uses the entities that are declared so far, so their facts must be up to date.
        if (value.Contains('&'))
            ForgetIncompleteFacts(position);
        references.CheckAttValue(value, whole: true, position);
        return ValueDecoder.DecodeProperty(value, dialect, isTokens);
    }

    private void ForgetIncompleteFacts(int position)
    {
        diagnostics.CountExpansion(position, _entities.Count);
        foreach (var entity in _entities.Values)
        {
            if (entity.Facts?.Undeclared is null)
                continue;
            entity.Facts = null;
            diagnostics.CountExpansion(position, entity.Text!.Length);
        }
    }

    // EntityDecl ::= '<!ENTITY' S Name S (EntityValue | ExternalID NDataDecl?) S? '>'
    //              | '<!ENTITY' S '%' S Name S (EntityValue | ExternalID) S? '>'
    private void ScanEntityDecl(DtdCursor cursor)
    {
        bool isParameter = cursor.Accept("%");
        if (isParameter)
            cursor.ExpectSpace();
        var entity = new Entity(cursor.ReadLocalName());
        cursor.ExpectSpace();
        if (cursor.AtQuote)
        {
            entity.Text = ScanEntityValue(cursor);
        }
        else if (!DtdGrammar.ScanExternalId(cursor))
        {
            throw cursor.Expected("a quoted value, SYSTEM or PUBLIC");
        }
        else if (cursor.SkipSpace() && !isParameter && cursor.Accept("NDATA"))
        {
            cursor.ExpectSpace();
            cursor.ReadName();
            entity.IsUnparsed = true;
        }

        var table = isParameter ? _parameters : _entities;
        if (!_ignoring && !table.ContainsKey(entity.Name))
            table.Add(entity.Name, entity);
    }

    // EntityValue ::= '"' ([^%&"] | PEReference | Reference)* '"'
    /// <summary>Gives the replacement text. Character references are resolved now, and others when it is used.</summary>
    private byte[] ScanEntityValue(DtdCursor cursor)
    {
        int position = cursor.Position;
        var value = cursor.ReadLiteral();
        byte[] bytes = value.Buffer;

        // WFC: PEs in Internal Subset
        if (value.Contains('%'))
            throw diagnostics.Error(position, "An entity's value in the DOCTYPE cannot contain '%'. Write it as '&#37;'.");

        var text = new ValueDecoder(dialect);
        for (int at = value.Start; ;)
        {
            int ampersand = Search.Find(bytes, at, value.End, (byte)'&');
            text.Append(new Slice(bytes, at, ampersand), inEntity: cursor.IsInEntity);
            if (ampersand == value.End)
                return Utf8Text.Encoding.GetBytes(text.ToString());

            var reference = Reference.Read(bytes, ampersand, value.End);
            var escaped = new Slice(bytes, ampersand, at = reference.End);
            if (reference.Kind != ReferenceKind.Entity)
                references.Check(reference, bytes, ampersand, position, inProperty: false);
            if (escaped.StartsWith("&#"))
                text.Append(escaped);
            else
                text.AppendVerbatim(escaped);
        }
    }
}
