namespace Isaar.Sparql.Syntax;

/// <summary>Finds the triples whose property is computed. Their subject may be a list, as in <c>(?found ?score) :search "words"</c>.</summary>
internal static class PropertyCalls
{
    public static List<Pattern> Replace(List<Pattern> elements, IReadOnlyCollection<string> functions)
    {
        if (!elements.Exists(element => FunctionOf(element, functions) is not null))
        {
            return elements;
        }

        var cells = elements.OfType<TriplePattern>().ToLookup(triple => (triple.Places[0], triple.Places[1]));
        HashSet<Pattern> listTriples = [];
        Dictionary<Expression, Expression> firstItems = [];
        Expression? Take(Expression cell, string property)
        {
            var triple = cells[(cell, new Constant(Term.Iri(property)))].FirstOrDefault();
            return triple is not null && listTriples.Add(triple) ? triple.Places[2] : null;
        }

        Pattern Converted(Pattern element)
        {
            if (FunctionOf(element, functions) is not { } function)
            {
                return element;
            }

            var places = ((TriplePattern)element).Places;
            List<Expression> items = [];
            for (var cell = places[0]; cell is not null && Take(cell, RdfSyntax.First) is { } item; )
            {
                items.Add(item);
                firstItems.TryAdd(places[0], item);
                cell = Take(cell, RdfSyntax.Rest);
            }

            return new PropertyCall(items.Count > 0 ? [.. items] : [places[0]], function, places[2]);
        }

        var converted = elements.ConvertAll(Converted);
        converted.RemoveAll(listTriples.Contains);
        return converted.ConvertAll(element => WithSubject(element, firstItems));
    }

    // What follows a semicolon is meant for the thing found, and not for the list.
    private static Pattern WithSubject(Pattern element, Dictionary<Expression, Expression> firstItems)
    {
        Expression Meant(Expression place) => firstItems.GetValueOrDefault(place, place);
        return element switch
        {
            TriplePattern { Places: var places } => new TriplePattern(Meant(places[0]), places[1], Meant(places[2])),
            PathPattern path => new PathPattern(Meant(path.Subject), path.Path, Meant(path.Object)),
            PropertyCall call => new PropertyCall([.. call.Results.Select(Meant)], call.Function, call.Argument),
            _ => element,
        };
    }

    private static string? FunctionOf(Pattern element, IReadOnlyCollection<string> functions) =>
        element is TriplePattern { Places: [_, Constant({ Value: var iri }), _] } && functions.Contains(iri)
            ? iri
            : null;
}
