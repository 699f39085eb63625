using System.Xml;

namespace Isaar.Sparql.Writers;

internal sealed class RdfXmlWriter(IEnumerable<KeyValuePair<string, string>> prefixes)
    : RdfWriter(prefixes.Where(prefix => prefix.Key != "rdf").Prepend(new("rdf", RdfSyntax.Namespace)))
{
    protected override void Begin()
    {
        Text.Append("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<rdf:RDF");
        foreach (var (prefix, space) in Prefixes)
        {
            Text.Append("\n  ");
            Attribute("xmlns:" + prefix, Escaping.LegalIri(space));
        }

        Text.Append(">\n");
    }

    protected override void Describe(List<Triple> triples)
    {
        Text.Append("  <rdf:Description");
        Node("rdf:about", triples[0].Subject);
        Text.Append(">\n");
        foreach (var (_, predicate, value) in triples)
        {
            var name = OpenProperty(predicate.Value);
            if (value.Kind != TermKind.Literal)
            {
                Node("rdf:resource", value);
                Text.Append("/>\n");
                continue;
            }

            Attribute("xml:lang", value.Language);
            Attribute("rdf:datatype", value.Datatype);
            Text.Append('>').AppendXml(value.Value).Append("</").Append(name).Append(">\n");
        }

        Text.Append("  </rdf:Description>\n");
    }

    protected override void End() => Text.Append("</rdf:RDF>\n");

    private string OpenProperty(string iri)
    {
        if (PrefixedName(iri) is { } name)
        {
            Text.Append("    <").Append(name);
            return name;
        }

        iri = Escaping.LegalIri(iri);
        var split = -1;
        for (var i = iri.Length - 1; i > 0 && XmlConvert.IsNCNameChar(iri[i]); i--)
        {
            split = XmlConvert.IsStartNCNameChar(iri[i]) ? i : split;
        }

        if (split < 0)
        {
            throw new NotSupportedException(
                $"RDF/XML cannot write the predicate <{iri}>, which does not end in an XML name. Ask for Turtle."
            );
        }

        Text.Append("    <").Append(iri.AsSpan(split));
        Attribute("xmlns", iri[..split]);
        return iri[split..];
    }

    private void Node(string attribute, in Term term) =>
        Attribute(
            term.Kind == TermKind.Blank ? "rdf:nodeID" : attribute,
            term.Kind == TermKind.Blank ? "b" + term.Value : Escaping.LegalIri(term.Value)
        );

    private void Attribute(string name, string? value)
    {
        if (value is not null)
        {
            Text.Append(' ').Append(name).Append("=\"").AppendXml(value).Append('"');
        }
    }
}
