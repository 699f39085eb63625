using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using VDS.RDF;
using VDS.RDF.JsonLd;
using VDS.RDF.Parsing;
using VDS.RDF.Parsing.Handlers;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Parses RDF/XML, Turtle, N-Triples and JSON-LD without fetching anything.</summary>
internal static partial class RdfSyntax
{
    // No host can have this name, so an address under it is never taken for somebody's.
    private const string NoHost = "relative.invalid";

    public static List<Triple> Parse(InputFile file)
    {
        var uris = new CachingUriFactory(null) { InternUris = false };
        var handler = new Collector(
            new NodeFactory(
                new NodeFactoryOptions { LanguageTagValidation = LanguageTagValidationMode.None },
                uriFactory: uris
            )
        );
        var folder = FolderOf(file);
        var location = folder + Uri.EscapeDataString(Path.GetFileName(file.Name));
        try
        {
            if (IsRdfXml(file))
            {
                new RdfXmlParser().Load(handler, new StringReader(WithoutDoctype(file, location)), uris);
            }
            else if (IsJson(file))
            {
                var options = new JsonLdProcessorOptions
                {
                    Base = new(location),
                    DocumentLoader = (address, _) =>
                        throw new InputException(new Message("rdf-context-not-fetched", address)),
                };
                new JsonLdParser(options).Load(handler, new StringReader(file.Text), uris);
            }
            else
            {
                CheckNesting(file);
                new TurtleParser(TurtleSyntax.W3C, false).Load(
                    handler,
                    new StringReader($"@base <{location}> . {file.Text}"),
                    uris
                );
            }

            if (handler.Triples.Exists(triple => triple.Subject is IUriNode { Uri.Host: NoHost }))
            {
                file.Findings.Add(new(Severity.Warning, new Message("rdf-no-base")));
            }

            return handler.Triples;
        }
        catch (Exception e) when (e is not (IsaarException or OutOfMemoryException))
        {
            // The parsers report bad input through exceptions of every kind.
            var line = e switch
            {
                XmlException xml => xml.LineNumber,
                RdfParseException { HasPositionInformation: true } rdf => rdf.StartLine,
                _ => 0,
            };
            throw e.GetBaseException() as InputException
                ?? new InputException(
                    new Message("rdf-malformed", Message.Quoted(e.Message.ReplaceLineEndings(" "))),
                    line > 0 ? line : null,
                    e
                );
        }
    }

    public static bool IsRdfXml(InputFile file) => file.HasElement("RDF");

    public static bool IsJson(InputFile file) =>
        file.Head is ['{', ..] || (file.Head is ['[', .. var rest] && rest.TrimStart() is ['{', ..]);

    public static bool IsTurtle(InputFile file) => TurtleStart().IsMatch(file.Head);

    // Relative addresses are resolved against the file's place. That keeps apart the files of two folders, and must not show the path.
    private static string FolderOf(InputFile file) =>
        FormattableString.Invariant($"https://{NoHost}/{Keys.Hash(Path.GetDirectoryName(file.Name) ?? ""):x16}/");

    // RDF/XML often declares its namespaces as entities, so those of the file itself are expanded, within a bound.
    private static string WithoutDoctype(InputFile file, string location)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,

            // The RDF/XML parser fails on these inside a literal.
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            MaxCharactersFromEntities = 10L * file.Text.Length,
        };
        using (var check = XmlReader.Create(new StringReader(file.Text.TrimStart()), settings))
        {
            while (check.Read())
            {
                if (check.Depth >= file.Limits.XmlDepth)
                {
                    throw TooDeep(file);
                }

                if (check.NodeType == XmlNodeType.DocumentType && ExternalEntity().IsMatch(check.Value))
                {
                    throw new InputException(new Message("rdf-external-entity"));
                }
            }
        }

        using var reader = XmlReader.Create(new StringReader(file.Text.TrimStart()), settings);
        var root = XElement.Load(reader, LoadOptions.PreserveWhitespace);
        root.SetAttributeValue(XNamespace.Xml + "base", (string?)root.Attribute(XNamespace.Xml + "base") ?? location);
        return root.ToString(SaveOptions.DisableFormatting);
    }

    // The parser recurses, and an overflow of the stack cannot be caught.
    private static void CheckNesting(InputFile file)
    {
        var depth = 0;
        foreach (var token in TurtleToken().EnumerateMatches(file.Text))
        {
            depth = Math.Max(
                0,
                depth
                    + file.Text[token.Index] switch
                    {
                        '[' or '(' => 1,
                        ']' or ')' => -1,
                        _ => 0,
                    }
            );
            if (depth >= file.Limits.XmlDepth)
            {
                throw TooDeep(file);
            }
        }
    }

    private static InputException TooDeep(InputFile file) =>
        new(new Message("rdf-too-deep", file.Limits.XmlDepth, Limits.VariableOf(nameof(Limits.XmlDepth))));

    [GeneratedRegex(
        """
            \\.|"{3}(?:"{0,2}(?:[^"\\]|\\.))*"{3}|'{3}(?:'{0,2}(?:[^'\\]|\\.))*'{3}|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|#[^\r\n]*|[\[\]()]
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex TurtleToken();

    [GeneratedRegex(
        @"\A(?:\s|#[^\n]*\n)*(?:@?(?:prefix|base)\s|(?:<[^<>\s]+>|_:\S+)\s+(?:<[^<>\s]+:[^<>\s]+>|a\s))",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex TurtleStart();

    [GeneratedRegex(@"<!ENTITY\s+(?:%\s+)?\S+\s+(?:SYSTEM|PUBLIC)\s", RegexOptions.NonBacktracking)]
    private static partial Regex ExternalEntity();

    private sealed class Collector(INodeFactory nodes) : BaseRdfHandler(nodes)
    {
        public List<Triple> Triples { get; } = [];

        public override bool AcceptsAll => true;

        protected override bool HandleTripleInternal(Triple t)
        {
            Triples.Add(t);
            return true;
        }

        protected override bool HandleQuadInternal(Triple t, IRefNode graph) => HandleTripleInternal(t);
    }
}
