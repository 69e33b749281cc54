package inquiry

import (
	"context"

	"example.com/foil"
)

type piecesKey struct{}

// WithPieces returns a context that makes a traced run of Plot call visit before it
// evaluates a piece that follows a semicolon. The interpreter must serve that run alone,
// because the declarations that it keeps go on calling visit.
func WithPieces(ctx context.Context, visit func(foil.Pos)) context.Context {
	return context.WithValue(ctx, piecesKey{}, visit)
}

// PieceVisitor returns the function that WithPieces put in ctx, or nil.
func PieceVisitor(ctx context.Context) func(foil.Pos) {
	visit, _ := ctx.Value(piecesKey{}).(func(foil.Pos))
	return visit
}
