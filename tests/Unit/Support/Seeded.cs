using CsCheck;

namespace HierarchyXml.Tests;

/// <summary>Generators, and a way to run them that gives the same cases every time.</summary>
internal static class Seeded
{
    /// <summary>Text that is dense in what XML must escape or normalise.</summary>
    public static readonly Gen<string> Text = Gen.OneOf(
            "a",
            "b",
            " ",
            "  ",
            "\t",
            "\n",
            "\r",
            "\r\n",
            "&",
            "<",
            ">",
            "\"",
            "'",
            "]",
            "]]>",
            "&amp;",
            "&#65;",
            "<!--",
            "\u00E9",
            "\u20AC",
            "\U0001F600",
            "\u0085",
            "\u2028",
            "\u00A0"
        )
        .Array[0, 6]
        .Select(string.Concat);

    /// <summary>Documents of every layout: indented or not, with any line end, quotes, comments and empty tags.</summary>
    public static readonly Gen<string> Document = Gen.Int.Select(seed => new Writer(new Random(seed)).Write());

    public static int Factor => int.TryParse(Environment.GetEnvironmentVariable("HX_TEST_FACTOR"), out int factor) ? factor : 1;

    // CsCheck's own Sample fixes only the first case by its seed.
    public static void ForAll<T>(Gen<T> cases, Action<T> check, int count = 400)
    {
        count *= Factor;
        for (uint i = 1; i <= count; i++)
            cases.Sample(check, seed: new PCG(1, i * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }

    private sealed class Writer(Random random)
    {
        private readonly StringBuilder _xml = new();
        private readonly string _lineEnd = Pick(random, "\n", "\r\n", "\r", "");
        private readonly string _step = Pick(random, "  ", "\t", "    ", "");

        public string Write()
        {
            _xml.Append(Pick(random, "", "<?xml version=\"1.0\"?>" + _lineEnd, "<!-- top -->" + _lineEnd));
            Element("r", 0);
            return _xml.Append(_lineEnd).ToString();
        }

        private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

        private void Element(string name, int depth)
        {
            _xml.Append('<').Append(name);
            foreach (string property in new[] { "k", "v", "w" }.Where(_ => random.Next(3) == 0))
            {
                string quote = Pick(random, "\"", "'");
                _xml.Append(Pick(random, " ", " ", " " + Break(depth + 1)))
                    .Append(property)
                    .Append(Pick(random, "=", " = "))
                    .Append(quote)
                    .Append(Pick(random, "1", "2", "&#65;", "", "x&amp;y"))
                    .Append(quote);
            }

            int children = depth < 3 ? random.Next(depth == 0 ? 1 : -2, 5) : 0;
            if (children <= 0 && random.Next(3) == 0)
            {
                _xml.Append(Pick(random, "/>", " />"));
                return;
            }

            _xml.Append('>');
            if (children <= 0)
            {
                _xml.Append(
                    Pick(
                        random,
                        "",
                        "t",
                        "<![CDATA[c]]>",
                        Break(depth + 1) + "t u" + Break(depth),
                        "1<!--c-->2",
                        Break(depth),
                        "&lt;"
                    )
                );
            }

            for (int i = 0; i < children; i++)
            {
                _xml.Append(
                        Pick(random, "", "", "", _lineEnd, Break(depth + 1) + "<!-- note -->", Break(depth + 1) + "<?pi data?>")
                    )
                    .Append(Break(depth + 1));
                Element(Pick(random, "a", "b", "c"), depth + 1);
                _xml.Append(Pick(random, "", "", "", "", "<!-- end -->"));
            }

            _xml.Append(children > 0 ? Break(depth) : "").Append("</").Append(name).Append(Pick(random, ">", ">", " >"));
        }

        private string Break(int depth) => _lineEnd == "" ? "" : _lineEnd + string.Concat(Enumerable.Repeat(_step, depth));
    }
}
