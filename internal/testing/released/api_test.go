package released

import (
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"testing"
)

// Apidiff, which CI runs, does not look inside an internal type even if the public API exposes it. This test does.
func TestEveryTypeThatTheAPIReachedKeepsItsFieldsAndMethods(t *testing.T) {
	api := loadAPI(t)
	var today []string
	for _, named := range api.reachable {
		today = append(today, typeFacts(named)...)
	}
	slices.Sort(today)

	forEachRelease(t, func(t *testing.T, r release) {
		if r.recording {
			r.write(t, "types.txt", joinLines(today))
		}
		recorded := qualifiedName.ReplaceAllStringFunc(string(r.read(t, "types.txt")), api.followAlias)
		requireAll(t, splitLines([]byte(recorded)), today)
	})
}

// qualifiedName matches, say, "internal/run.Options".
var qualifiedName = regexp.MustCompile(`[\w/]+\.\w+`)

func TestAnOutsideProgramCanNameEveryTypeOfTheAPI(t *testing.T) {
	api := loadAPI(t)
	for _, named := range api.reachable {
		if !slices.ContainsFunc(api.exported, func(object types.Object) bool { return names(object, named) }) {
			t.Errorf("the public API uses %s; give it an alias in a public package", describe(named))
		}
		for _, wanted := range constantsOf(named) {
			if !slices.ContainsFunc(api.exported, func(object types.Object) bool { return equals(object, wanted) }) {
				t.Errorf("no public package has the constant %s of %s", wanted.Name(), describe(named))
			}
		}
	}
}

// names reports whether an object is a type's declaration, or an alias of it.
func names(object types.Object, named *types.Named) bool {
	if _, isType := object.(*types.TypeName); !isType {
		return false
	}
	target, ok := types.Unalias(object.Type()).(*types.Named)
	return ok && target.Origin() == named
}

// constantsOf returns the exported constants that a type's own package declares for it.
func constantsOf(named *types.Named) []*types.Const {
	var constants []*types.Const
	for _, object := range exportedObjects(named.Obj().Pkg()) {
		if c, ok := object.(*types.Const); ok && types.Identical(c.Type(), named) {
			constants = append(constants, c)
		}
	}
	return constants
}

func equals(object types.Object, wanted *types.Const) bool {
	c, ok := object.(*types.Const)
	return ok && types.Identical(c.Type(), wanted.Type()) && constant.Compare(c.Val(), token.EQL, wanted.Val())
}
