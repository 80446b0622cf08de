import { SpringBootApplication } from '@vernal/autoconfigure';
import { SpringApplication } from '@vernal/core';

@SpringBootApplication()
class BookshopApplication {}

await new SpringApplication(BookshopApplication).run();
