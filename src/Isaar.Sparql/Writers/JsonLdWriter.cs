namespace Isaar.Sparql.Writers;

/// <summary>Compact JSON-LD whose context holds the prefixes, so that a reader has nothing to fetch.</summary>
internal sealed class JsonLdWriter(IEnumerable<KeyValuePair<string, string>> prefixes) : RdfWriter(prefixes)
{
    private bool any;

    protected override void Begin()
    {
        Text.Append("{\n  \"@context\": {");
        for (var i = 0; i < Prefixes.Length; i++)
        {
            Text.Append(i == 0 ? "\n    " : ",\n    ")
                .AppendQuoted(Prefixes[i].Key)
                .Append(": ")
                .AppendQuoted(Escaping.LegalIri(Prefixes[i].Value));
        }

        Text.Append("\n  },\n  \"@graph\": [");
    }

    protected override void Describe(List<Triple> triples)
    {
        Text.Append(any ? ",\n" : "\n").Append("    {\n      \"@id\": ").AppendQuoted(Id(triples[0].Subject));
        any = true;
        foreach (var property in triples.GroupBy(Key, triple => triple.Object))
        {
            var many = property.Count() > 1;
            Text.Append(",\n      ").AppendQuoted(property.Key).Append(many ? ": [" : ": ");
            var separator = "";
            foreach (var value in property)
            {
                Text.Append(separator);
                separator = ", ";
                _ = value switch
                {
                    _ when property.Key == "@type" => Text.AppendQuoted(Name(value.Value)),
                    { Kind: not TermKind.Literal } => Text.Append("{\"@id\": ").AppendQuoted(Id(value)).Append('}'),
                    { Language: { } language } => Text.Append("{\"@value\": ")
                        .AppendQuoted(value.Value)
                        .Append(", \"@language\": ")
                        .AppendQuoted(language)
                        .Append('}'),
                    { Datatype: { } datatype } => Text.Append("{\"@value\": ")
                        .AppendQuoted(value.Value)
                        .Append(", \"@type\": ")
                        .AppendQuoted(Name(datatype))
                        .Append('}'),
                    _ => Text.AppendQuoted(value.Value),
                };
            }

            Text.Append(many ? "]" : "");
        }

        Text.Append("\n    }");
    }

    protected override void End() => Text.Append("\n  ]\n}\n");

    private static string Id(in Term node) =>
        node.Kind == TermKind.Blank ? "_:" + node.Value : Escaping.LegalIri(node.Value);

    private string Key(Triple triple) =>
        triple is { Predicate.Value: RdfSyntax.Type, Object.Kind: TermKind.Iri }
            ? "@type"
            : Name(triple.Predicate.Value);

    private string Name(string iri) => PrefixedName(iri) ?? Escaping.LegalIri(iri);
}
