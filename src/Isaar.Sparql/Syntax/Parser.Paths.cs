namespace Isaar.Sparql.Syntax;

/// <summary>Property paths.</summary>
internal sealed partial class Parser
{
    private PropertyPath ReadVerb() => inTemplate ? ReadPredicate() : ReadPath();

    // Sequences and inverses become plain triples, which the planner can order freely.
    private void AddPath(Expression subject, PropertyPath path, Expression value, List<Pattern> output)
    {
        if (path.Operator == '^')
        {
            AddPath(value, path.Parts[0], subject, output);
        }
        else if (path.Operator == '/')
        {
            for (var i = 0; i < path.Parts.Length; i++)
            {
                var next = i == path.Parts.Length - 1 ? value : new Variable(NewColumn());
                AddPath(subject, path.Parts[i], next, output);
                subject = next;
            }
        }
        else
        {
            output.Add(
                path.Operator == 'p'
                    ? new TriplePattern(subject, new Constant(path.Predicate), value)
                    : new PathPattern(subject, path, value)
            );
        }
    }

    private PropertyPath ReadPath()
    {
        static PropertyPath Joined(char by, PropertyPath[] parts) => parts.Length == 1 ? parts[0] : new(by, parts);
        return Nested(() =>
            Joined(
                '|',
                Separated("|", () =>
                    Joined('/', Separated("/", () => Accept("^") ? new('^', [ReadStep()]) : ReadStep()))
                )
            )
        );
    }

    private PropertyPath ReadStep()
    {
        PropertyPath step;
        if (Accept("("))
        {
            step = ReadPath();
            Expect(")");
        }
        else
        {
            step = Accept("!") ? ReadNegatedSet() : ReadPredicate();
        }

        return Is("*") || Is("+") || Is("?") ? new(Advance().Text[0], [step]) : step;
    }

    private PropertyPath ReadNegatedSet()
    {
        (bool Inverse, PropertyPath Path) Member() => (Accept("^"), ReadPredicate());
        (bool Inverse, PropertyPath Path)[] members;
        if (Accept("("))
        {
            members = Is(")") ? [] : Separated("|", Member);
            Expect(")");
        }
        else
        {
            members = [Member()];
        }

        PropertyPath Set(bool inverse) =>
            new('!', [.. members.Where(member => member.Inverse == inverse).Select(member => member.Path)]);
        var backward = new PropertyPath('^', [Set(true)]);
        if (!members.Any(member => member.Inverse))
        {
            return Set(false);
        }

        return members.All(member => member.Inverse) ? backward : new('|', [Set(false), backward]);
    }

    private PropertyPath ReadPredicate()
    {
        if (!Is("a") && token.Kind is not (TokenKind.Iri or TokenKind.PrefixedName))
        {
            throw Expected(new QueryMessage("part-predicate"));
        }

        return new('p', [], Term.Iri(Accept("a") ? RdfSyntax.Type : ReadIri()));
    }
}
