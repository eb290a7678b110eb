package setting

import (
	"errors"
	"fmt"
)

// Error is a fault in the setting of one key.
type Error struct {
	// Key is empty when no single key is at fault.
	Key string
	Err error
}

func (e Error) Error() string {
	if e.Key == "" {
		return e.Err.Error()
	}
	return Printable(e.Key) + ": " + e.Err.Error()
}

func (e Error) Unwrap() error { return e.Err }

// Errors collects every fault of a list, so that all can be reported at once.
type Errors []Error

// Addf records a fault in key.
func (e *Errors) Addf(key, format string, args ...any) {
	*e = append(*e, Error{Key: key, Err: fmt.Errorf(format, args...)})
}

// Err returns the faults as one error, or nil.
func (e Errors) Err() error {
	all := make([]error, len(e))
	for i, fault := range e {
		all[i] = fault
	}
	return errors.Join(all...)
}
