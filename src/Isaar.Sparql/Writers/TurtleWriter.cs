namespace Isaar.Sparql.Writers;

internal sealed class NTriplesWriter() : RdfWriter([])
{
    protected override void Describe(List<Triple> triples)
    {
        foreach (var (subject, predicate, value) in triples)
        {
            Text.AppendTerm(subject).Append(' ').AppendTerm(predicate).Append(' ').AppendTerm(value).Append(" .\n");
        }
    }
}

internal sealed class TurtleWriter(IEnumerable<KeyValuePair<string, string>> prefixes) : RdfWriter(prefixes)
{
    protected override void Begin()
    {
        foreach (var (prefix, space) in Prefixes)
        {
            Text.Append("@prefix ").Append(prefix).Append(": ").AppendTerm(Term.Iri(space)).Append(" .\n");
        }
    }

    protected override void Describe(List<Triple> triples)
    {
        Text.Append('\n');
        Append(triples[0].Subject);
        Term previous = default;
        foreach (var (_, predicate, value) in triples)
        {
            if (predicate == previous)
            {
                Text.Append(",\n       ");
            }
            else
            {
                Text.Append(previous.Kind == TermKind.None ? "\n    " : " ;\n    ");
                Text.Append(
                    predicate.Value == RdfSyntax.Type ? "a" : PrefixedName(predicate.Value) ?? predicate.ToString()
                );
            }

            Text.Append(' ');
            Append(value);
            previous = predicate;
        }

        Text.Append(" .\n");
    }

    private void Append(in Term term)
    {
        if (term.Kind == TermKind.Iri && PrefixedName(term.Value) is { } name)
        {
            Text.Append(name);
        }
        else if (term.Datatype is not null && PrefixedName(term.Datatype) is { } datatype)
        {
            Text.AppendQuoted(term.Value).Append("^^").Append(datatype);
        }
        else
        {
            Text.AppendTerm(term);
        }
    }
}
