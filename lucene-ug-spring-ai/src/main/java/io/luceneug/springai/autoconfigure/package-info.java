/** Makes the store a bean of a Spring Boot application. */
@NullMarked
package io.luceneug.springai.autoconfigure;

import org.jspecify.annotations.NullMarked;
